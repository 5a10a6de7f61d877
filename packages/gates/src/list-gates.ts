import type { RayRows } from './ray-rows.ts';

export interface GateList {
  /** Indexes in the sweep, in rising order. */
  readonly gates: Int32Array;
  /** The gates of ray `r` are those from `rayStarts[r]` up to `rayStarts[r + 1]`. */
  readonly rayStarts: Int32Array;
}

const lists = new WeakMap<RayRows, GateList>();

/** The gates that have a value. The list is made once for the rows and then shared, so do not change it. */
export function listValueGates(rows: RayRows): GateList {
  const list = lists.get(rows) ?? buildList(rows);
  lists.set(rows, list);
  return list;
}

function buildList({ values, starts, lengths, gateCount }: RayRows): GateList {
  const gates = new Int32Array(lengths.reduce((sum, length) => sum + length, 0));
  const rayStarts = new Int32Array(starts.length + 1);
  for (let ray = 0; ray < starts.length; ray++) {
    const row = values.subarray(starts[ray], starts[ray] + lengths[ray]);
    rayStarts[ray + 1] = appendValueGates(row, ray * gateCount, gates, rayStarts[ray]);
  }
  return { gates: gates.subarray(0, rayStarts[starts.length]), rayStarts };
}

/** Returns the new length of the list. */
function appendValueGates(row: Float32Array, firstGate: number, gates: Int32Array, length: number): number {
  let count = length;
  for (let gate = 0; gate < row.length; gate++)
    if (!Number.isNaN(row[gate])) gates[count++] = firstGate + gate;
  return count;
}

/** At most `maxCount` of the gates, evenly spread. */
export function thinEvenly(gates: readonly number[], maxCount: number): number[] {
  const count = Math.min(maxCount, gates.length);
  return Array.from(
    { length: count },
    (_, place) => gates[Math.floor(((place + 0.5) * gates.length) / count)],
  );
}
