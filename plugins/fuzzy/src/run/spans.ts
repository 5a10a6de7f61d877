/** Large enough that calls cost little, and small enough that the block stays in the cache. */
export const BLOCK_GATES = 4096;

/** A shorter stretch without echo costs more to skip than to classify. */
const MIN_SKIPPED_GATES = 64;

/** Gates `start` to `end` of the sweep, which lie at `offset` in a block. */
export interface Span {
  readonly start: number;
  end: number;
  readonly offset: number;
}

function hasValue(fields: readonly Float32Array[], start: number, end: number): boolean {
  for (const values of fields) {
    for (let gate = start; gate < end; gate++) if (!Number.isNaN(values[gate])) return true;
  }
  return false;
}

/** Packs the stretches where any of `fields` has a value into blocks, and hands each to `use`. */
export function forEachBlock(
  fields: readonly Float32Array[],
  gateCount: number,
  use: (spans: readonly Span[], blockGates: number) => void,
): void {
  let spans: Span[] = [];
  let filled = 0;
  for (let start = 0; start < gateCount; start += MIN_SKIPPED_GATES) {
    const end = Math.min(start + MIN_SKIPPED_GATES, gateCount);
    if (!hasValue(fields, start, end)) continue;
    const last = spans.at(-1);
    if (last?.end === start) last.end = end;
    else spans.push({ start, end, offset: filled });
    filled += end - start;
    if (filled < BLOCK_GATES) continue;
    use(spans, filled);
    spans = [];
    filled = 0;
  }
  if (filled > 0) use(spans, filled);
}
