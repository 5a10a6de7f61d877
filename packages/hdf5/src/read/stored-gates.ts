import type { EchoClass, FieldMeta, Gates, Packing } from '@echosift/model';
import type { Attributes } from './attributes.ts';
import type { NumberArray } from './container.ts';

/** What stored numbers mean: `value = number * gain + offset`, but for the special ones. */
export interface Coding {
  readonly gain: number;
  readonly offset: number;
  /** The number for "no echo". If a file also uses it for "not measured", it means no echo. */
  readonly noEcho?: number;
  readonly notMeasured: readonly number[];
}

/** Integers of 8 and 16 bits keep their packing. It may change `numbers` in place. */
export function toStoredGates(numbers: NumberArray, coding: Coding): Gates | Packing {
  const isNarrow = numbers.BYTES_PER_ELEMENT <= 2;
  return isNarrow ? toPacking(numbers as Packing['codes'], coding) : unpackGates(numbers, coding);
}

/** A special number as an array of this type holds it, or undefined when it cannot. */
function asStored(special: number | undefined, numbers: NumberArray): number | undefined {
  if (special === undefined) return undefined;
  if (numbers instanceof Float32Array) return Math.fround(special);
  const held = new (numbers.constructor as Float64ArrayConstructor)([special])[0];
  return held === special ? held : undefined;
}

function toPacking(codes: Packing['codes'], { gain, offset, noEcho, notMeasured }: Coding): Packing {
  const noEchoCode = asStored(noEcho, codes);
  const stated = notMeasured.flatMap((special) => asStored(special, codes) ?? []);
  const [notMeasuredCode, ...others] = [...new Set(stated)].filter((code) => code !== noEchoCode);
  for (let gate = 0; others.length > 0 && gate < codes.length; gate++) {
    if (others.includes(codes[gate])) codes[gate] = notMeasuredCode;
  }
  return { codes, gain, offset, noEchoCode, notMeasuredCode };
}

function unpackGates(
  numbers: NumberArray,
  { gain, offset, noEcho: statedNoEcho, notMeasured }: Coding,
): Gates {
  const noEchoNumber = asStored(statedNoEcho, numbers) ?? Number.NaN;
  const absent = notMeasured.flatMap((special) => asStored(special, numbers) ?? []);
  const [first = Number.NaN, ...others] = absent;
  const values = numbers instanceof Float32Array ? numbers : new Float32Array(numbers.length);
  const noEcho = statedNoEcho === undefined ? undefined : new Uint8Array(numbers.length);
  for (let gate = 0; gate < numbers.length; gate++) {
    const number = numbers[gate];
    if (noEcho && number === noEchoNumber) noEcho[gate] = 1;
    const isSpecial =
      number === noEchoNumber || number === first || (others.length > 0 && others.includes(number));
    const value = Math.fround(number * gain + offset);
    values[gate] = isSpecial || !Number.isFinite(value) ? Number.NaN : value;
  }
  return { values, noEcho };
}

const MAX_CLASS_CODE = 253;

/** What our own outputs say of a field beyond its unit, and the CF flags of any file. */
export function readFieldMeta(attributes: Attributes): Partial<FieldMeta> {
  const periodDeg = attributes.number('period');
  return {
    sourceName: attributes.text('source_name'),
    classes: readClasses(attributes),
    ...(periodDeg === 180 || periodDeg === 360 ? { periodDeg } : {}),
  };
}

function readClasses(attributes: Attributes): EchoClass[] | undefined {
  const codes = [...(attributes.numbers('flag_values') ?? [])];
  const names = attributes.text('flag_meanings')?.split(/\s+/) ?? [];
  const removed = attributes.text('removed_classes')?.split(/\s+/) ?? [];
  const isCode = (code: number): boolean => Number.isInteger(code) && code >= 0 && code <= MAX_CLASS_CODE;
  if (codes.length === 0 || codes.length !== names.length || !codes.every(isCode)) return undefined;
  return names.map((name, index) => ({ code: codes[index], name, removed: removed.includes(name) }));
}
