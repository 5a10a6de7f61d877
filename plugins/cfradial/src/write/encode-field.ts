import { type Field, type Packing, packingOf } from '@echosift/core';
import { type FlagBit, type Scratch, storeCodes, storeValues } from '@echosift/kernels';

/** How a variable stores values. Integers are signed, as CfRadial has no others. */
export interface Storage {
  readonly Type: Int8ArrayConstructor | Int16ArrayConstructor | Float32ArrayConstructor;
  readonly fill: number;
  readonly gain: number;
  readonly offset: number;
}

export type Stored = Int8Array | Int16Array | Float32Array;

export const FLOATS: Storage = { Type: Float32Array, fill: -9999, gain: 1, offset: 0 };

const findSignedShift = ({ codes }: Packing): number =>
  codes instanceof Uint8Array || codes instanceof Uint16Array ? 2 ** (8 * codes.BYTES_PER_ELEMENT - 1) : 0;

/** The smallest storage that holds the field exactly. */
export function chooseStorage(field: Field): Storage {
  if (field.classes) {
    const fitsByte = field.classes.every(({ code }) => code <= 127);
    return { Type: fitsByte ? Int8Array : Int16Array, fill: -1, gain: 1, offset: 0 };
  }
  const packing = packingOf(field);
  const special = packing?.notMeasuredCode ?? packing?.noEchoCode;
  if (!packing || special === undefined) return FLOATS;
  const { codes, gain, offset } = packing;
  const shift = findSignedShift(packing);
  return {
    Type: codes.BYTES_PER_ELEMENT === 1 ? Int8Array : Int16Array,
    fill: special - shift,
    gain,
    offset: offset + shift * gain,
  };
}

export function isSameStorage(a: Storage, b: Storage): boolean {
  return a.Type === b.Type && a.fill === b.fill && a.gain === b.gain && a.offset === b.offset;
}

/** `storage` is the field's own, or `FLOATS`. Sets the field's bit where it has no echo. */
export function encodeField(scratch: Scratch, field: Field, storage: Storage, bit: FlagBit): Stored {
  const packing = storage === FLOATS ? undefined : packingOf(field);
  if (packing && !field.classes)
    return storeCodes(scratch, packing, findSignedShift(packing), storage.fill, bit);
  const isPlainByte = packing?.codes instanceof Uint8Array && packing.gain === 1 && packing.offset === 0;
  if (packing && isPlainByte && storage.Type === Int8Array)
    return storeCodes(scratch, packing, 0, storage.fill, bit);
  const values = storeValues(scratch, field, storage.fill, bit);
  return storage === FLOATS ? values : new storage.Type(values);
}
