export const SIDES = ['weather', 'clutter'] as const;
export type BySide<Value> = Readonly<Record<(typeof SIDES)[number], Value>>;

/**
 * A histogram whose key is the leading 19 bits of a single-precision value, which is about three significant
 * digits. It needs no range to be chosen beforehand, so the distributions of different scans add up exactly.
 */
export type Distribution = Readonly<Record<number, number>>;

const DROPPED_BITS = 13;
const KEYS = 2 ** (32 - DROPPED_BITS);

export function bySide<Value>(make: (side: (typeof SIDES)[number]) => Value): BySide<Value> {
  return { weather: make('weather'), clutter: make('clutter') };
}

/** The values at these gates, without those that are missing. */
export function selectValues(values: Float32Array, gates: readonly number[]): Float32Array {
  const chosen = new Float32Array(gates.length);
  let count = 0;
  for (const gate of gates) if (Number.isFinite(values[gate])) chosen[count++] = values[gate];
  return chosen.subarray(0, count);
}

export function countValues(values: Float32Array): Distribution {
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

/** The entries by rising value. A key stands for its greatest value, so that one on a bin's lower edge falls in that bin. */
export function listEntries(distribution: Distribution): [value: number, count: number][] {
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

/** The smallest value that at least `share` of the counted values do not exceed. It is NaN when there are none. */
export function findCountedQuantile(
  entries: readonly [value: number, count: number][],
  share: number,
): number {
  const wanted = share * sumCounts(entries);
  let seen = 0;
  for (const [value, count] of entries) {
    seen += count;
    if (seen >= wanted) return value;
  }
  return Number.NaN;
}

export function sumCounts(entries: readonly [value: number, count: number][]): number {
  return entries.reduce((sum, [, count]) => sum + count, 0);
}
