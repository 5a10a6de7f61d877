import { type Field, packingOf, STANDARD_FIELDS, type Sweep } from '@echosift/core';

/** For each gate, 1 if any of the sweep's moments has a value there. */
export function markEchoGates({ geometry, fields }: Sweep): Uint8Array {
  const hasEcho = new Uint8Array(geometry.rayCount * geometry.gateCount);
  for (const [name, field] of fields) {
    if (Object.hasOwn(STANDARD_FIELDS, name) && !field.classes && !field.quality) markValues(field, hasEcho);
  }
  return hasEcho;
}

function markValues(field: Field, hasEcho: Uint8Array): void {
  const packing = packingOf(field);
  if (packing?.codes instanceof Uint8Array || packing?.codes instanceof Uint16Array) {
    const { codes, noEchoCode = -1, notMeasuredCode = -1 } = packing;
    for (let gate = 0; gate < codes.length; gate++)
      if (codes[gate] !== noEchoCode && codes[gate] !== notMeasuredCode) hasEcho[gate] = 1;
    return;
  }
  const { values } = field;
  for (let gate = 0; gate < values.length; gate++) if (!Number.isNaN(values[gate])) hasEcho[gate] = 1;
}
