// A mark is a byte for each gate of a sweep: 1 or 0.
import { lookUpBytes, markCodedValues } from '@echosift/kernels/gates';
import { classCodes, type Field, packingOf } from '@echosift/model';

/** Marks the gates whose class code has a 1 in `isMarkedCode`, which has 256 entries. */
export function markClasses(classes: Field, isMarkedCode: Uint8Array): Uint8Array {
  return lookUpBytes(classCodes(classes), isMarkedCode);
}

/** Adds a mark at each gate where the field has a value. A packed field is not unpacked. */
export function markValues(field: Field, marks: Uint8Array): void {
  const packing = packingOf(field);
  if (packing) {
    markCodedValues(packing, marks);
    return;
  }
  const { values } = field;
  for (let gate = 0; gate < values.length; gate++) if (!Number.isNaN(values[gate])) marks[gate] = 1;
}
