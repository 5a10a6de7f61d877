import type { EchoClass } from '@echosift/core';

const CLASS_CODES = 256;

/** 1 at the code of each of these classes. */
export function classTable(classes: readonly EchoClass[]): Uint8Array {
  const table = new Uint8Array(CLASS_CODES);
  for (const { code } of classes) table[code] = 1;
  return table;
}
