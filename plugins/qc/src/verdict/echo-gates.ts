import { STANDARD_FIELDS, type Sweep } from '@echosift/core';
import { markValues } from '@echosift/gates';

/** For each gate, 1 if any of the sweep's moments has a value there. */
export function markEchoGates({ geometry, fields }: Sweep): Uint8Array {
  const hasEcho = new Uint8Array(geometry.rayCount * geometry.gateCount);
  for (const [name, field] of fields) {
    if (Object.hasOwn(STANDARD_FIELDS, name) && !field.classes && !field.quality) markValues(field, hasEcho);
  }
  return hasEcho;
}
