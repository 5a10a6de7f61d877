import { TRUTH } from '../scoring/truth.ts';

export const SIDES = ['weather', 'clutter'] as const;
export type BySide<Value> = Readonly<Record<(typeof SIDES)[number], Value>>;

/**
 * Counts of values by their leading bits, which keep three digits. It needs no range beforehand, so
 * those of different scans add up exactly.
 */
export type Distribution = Readonly<Record<number, number>>;

const DROPPED_BITS = 13;
const KEYS = 2 ** (32 - DROPPED_BITS);

export function bySide<Value>(make: (side: (typeof SIDES)[number]) => Value): BySide<Value> {
  return { weather: make('weather'), clutter: make('clutter') };
}

/** The finite values of the gates with one label. */
export function valuesOn(
  side: (typeof SIDES)[number],
  values: Float32Array,
  truth: Uint8Array,
): Float32Array {
  const chosen = new Float32Array(values.length);
  let count = 0;
  for (let gate = 0; gate < values.length; gate++) {
    const isOnSide =
      truth[gate] !== TRUTH.unscored && (truth[gate] === TRUTH.clutter) === (side === 'clutter');
    if (isOnSide && Number.isFinite(values[gate])) chosen[count++] = values[gate];
  }
  return chosen.subarray(0, count);
}

export function distributionOf(values: Float32Array): Distribution {
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  const counts = new Int32Array(KEYS);
  const keys: number[] = [];
  for (let at = 0; at < bits.length; at++) {
    const key = bits[at] >>> DROPPED_BITS;
    if (counts[key]++ === 0) keys.push(key);
  }
  return Object.fromEntries(keys.map((key) => [key, counts[key]]));
}

export function addDistributions(a: Distribution, b: Distribution): Distribution {
  const sum: Record<string, number> = { ...a };
  for (const [key, count] of Object.entries(b)) sum[key] = (sum[key] ?? 0) + count;
  return sum;
}

/** By rising value. Each is the greatest of its key, so that a value on the edge of a bin falls in that bin. */
export function entriesOf(distribution: Distribution): [value: number, count: number][] {
  const value = new Float32Array(1);
  const bits = new Uint32Array(value.buffer);
  return Object.entries(distribution)
    .map(([key, count]): [number, number] => {
      bits[0] = Number(key) << DROPPED_BITS;
      if (value[0] > 0) bits[0] += 2 ** DROPPED_BITS - 1;
      return [value[0], count];
    })
    .sort(([a], [b]) => a - b);
}
