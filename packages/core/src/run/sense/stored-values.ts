// Looks at a field's values as they are stored, so that a packed field is never unpacked.
import type { Gates, Packing } from '@echosift/model';

export type Stored = Gates | Packing;
export type Span = readonly [min: number, max: number];

const SAMPLE_SIZE = 2048;
/**
 * The fractional part of the golden ratio. Its multiples sample a sweep evenly in ray and range, whatever its
 * size.
 */
const GOLDEN_SHARE = 0.618_033_988_75;

export function countGates(stored: Stored): number {
  return 'codes' in stored ? stored.codes.length : stored.values.length;
}

/** Gives a gate's value, or NaN. */
export function createValueReader(stored: Stored): (gate: number) => number {
  if (!('codes' in stored)) {
    const { values } = stored;
    return (gate) => values[gate];
  }
  const { codes, gain, offset, noEchoCode, notMeasuredCode } = stored;
  return (gate) => {
    const code = codes[gate];
    return code === noEchoCode || code === notMeasuredCode ? Number.NaN : Math.fround(code * gain + offset);
  };
}

/** The sorted values at evenly spread gates, and how many gates were looked at. */
export function sampleValues(stored: Stored): { values: Float32Array; gateCount: number } {
  const total = countGates(stored);
  const gateCount = Math.min(total, SAMPLE_SIZE);
  const valueAt = createValueReader(stored);
  const values = new Float32Array(gateCount);
  let count = 0;
  for (let pick = 0; pick < gateCount; pick++) {
    const value = valueAt(gateCount === total ? pick : Math.floor(((pick * GOLDEN_SHARE) % 1) * total));
    if (!Number.isNaN(value)) values[count++] = value;
  }
  return { values: values.subarray(0, count).sort(), gateCount };
}

const spans = new WeakMap<Stored, Span>();

/** The lowest and highest value. Without any value, the first is above the second. */
export function valueSpan(stored: Stored): Span {
  const span = spans.get(stored) ?? findValueSpan(stored);
  spans.set(stored, span);
  return span;
}

function findValueSpan(stored: Stored): Span {
  if (!('codes' in stored)) return numberSpan(stored.values, Number.NaN, Number.NaN);
  const [low, high] = numberSpan(
    stored.codes,
    stored.noEchoCode ?? Number.NaN,
    stored.notMeasuredCode ?? Number.NaN,
  );
  return low > high ? [low, high] : decodeSpan(stored, low, high);
}

function numberSpan(numbers: ArrayLike<number>, skipped: number, alsoSkipped: number): Span {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let gate = 0; gate < numbers.length; gate++) {
    const number = numbers[gate];
    if (number === skipped || number === alsoSkipped) continue;
    if (number < min) min = number;
    if (number > max) max = number;
  }
  return [min, max];
}

/** The lowest and highest value that a packing can hold. */
export function packingSpan(packing: Packing): Span {
  const { codes, noEchoCode, notMeasuredCode } = packing;
  const codeCount = 1 << (8 * codes.BYTES_PER_ELEMENT);
  let low = codes instanceof Int8Array || codes instanceof Int16Array ? -codeCount / 2 : 0;
  let high = low + codeCount - 1;
  // Converters widen a byte to 16 bits only to find room for a special code just above it.
  if (
    codeCount > 256 &&
    (notMeasuredCode === 255 || notMeasuredCode === 256) &&
    codes.every((code) => code >= 0 && code <= 256)
  )
    [low, high] = [0, 255];
  while (low === noEchoCode || low === notMeasuredCode) low++;
  while (high === noEchoCode || high === notMeasuredCode) high--;
  return decodeSpan(packing, low, high);
}

function decodeSpan({ gain, offset }: Packing, lowCode: number, highCode: number): Span {
  const ends = [Math.fround(lowCode * gain + offset), Math.fround(highCode * gain + offset)];
  return [Math.min(...ends), Math.max(...ends)];
}

export function countValues(stored: Stored, isCounted: (value: number) => boolean): number {
  const valueAt = createValueReader(stored);
  let count = 0;
  for (let gate = countGates(stored) - 1; gate >= 0; gate--) if (isCounted(valueAt(gate))) count++;
  return count;
}

export function hasNoEchoGates(stored: Stored): boolean {
  if (!('codes' in stored)) return stored.noEcho?.includes(1) ?? false;
  return stored.noEchoCode !== undefined && stored.codes.includes(stored.noEchoCode);
}

/** A copy in which the gates whose values `isFlag` picks have none. */
export function blankValues(
  stored: Stored,
  isFlag: (value: number) => boolean,
  meaning: 'no-echo' | 'not-measured',
): Stored {
  const valueAt = createValueReader(stored);
  if ('codes' in stored) {
    const key = meaning === 'no-echo' ? 'noEchoCode' : 'notMeasuredCode';
    const codes = stored.codes.slice();
    let blankCode = stored[key];
    for (let gate = 0; gate < codes.length; gate++) {
      if (!isFlag(valueAt(gate))) continue;
      blankCode ??= codes[gate];
      codes[gate] = blankCode;
    }
    return { ...stored, codes, [key]: blankCode };
  }
  const values = stored.values.slice();
  const noEcho =
    meaning === 'no-echo' ? (stored.noEcho?.slice() ?? new Uint8Array(values.length)) : stored.noEcho;
  for (let gate = 0; gate < values.length; gate++) {
    if (!isFlag(values[gate])) continue;
    values[gate] = Number.NaN;
    if (noEcho && meaning === 'no-echo') noEcho[gate] = 1;
  }
  return { values, noEcho };
}
