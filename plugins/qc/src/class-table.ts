import { type EchoClass, LAST_CLASS_CODE } from '@echosift/core';

const CLASS_CODES = 256;

/** 1 at the code of each of these classes. */
export function classTable(classes: readonly EchoClass[]): Uint8Array {
  const table = new Uint8Array(CLASS_CODES);
  for (const { code } of classes) table[code] = 1;
  return table;
}

/** The code of the class with this name, which is added to `classes` as a removed one if it is new. */
export function findOrAddClass(name: string, classes: EchoClass[]): number {
  const known = classes.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (known) return known.code;
  const code = Math.max(0, ...classes.map((each) => each.code)) + 1;
  if (code > LAST_CLASS_CODE)
    throw new Error(`there is no code left for "${name}": the last is ${LAST_CLASS_CODE}`);
  classes.push({ code, name, removed: true });
  return code;
}
