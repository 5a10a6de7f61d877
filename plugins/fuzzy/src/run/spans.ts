import type { RayRows } from '@echosift/gates';

/** Large enough that calls cost little, and small enough that the block stays in the cache. */
export const BLOCK_GATES = 4096;

/** A shorter stretch without echo costs more to skip than to classify. */
const MIN_SKIPPED_GATES = 64;

/** Gates `start` to `end` of a ray, which lie at `offset` in a block. */
export interface Span {
  readonly ray: number;
  readonly start: number;
  end: number;
  readonly offset: number;
}

function hasValue(fields: readonly RayRows[], ray: number, start: number, end: number): boolean {
  for (const { values, starts, lengths } of fields) {
    const last = starts[ray] + Math.min(end, lengths[ray]);
    for (let at = starts[ray] + start; at < last; at++) if (!Number.isNaN(values[at])) return true;
  }
  return false;
}

/** Packs the stretches where any of `fields` has a value into blocks, and hands each to `use`. */
export function forEachBlock(
  fields: readonly RayRows[],
  use: (spans: readonly Span[], blockGates: number) => void,
): void {
  let spans: Span[] = [];
  let filled = 0;
  for (let ray = 0; ray < (fields[0]?.lengths.length ?? 0); ray++) {
    const length = fields.reduce((longest, { lengths }) => Math.max(longest, lengths[ray]), 0);
    for (let start = 0; start < length; start += MIN_SKIPPED_GATES) {
      const end = Math.min(start + MIN_SKIPPED_GATES, length);
      if (!hasValue(fields, ray, start, end)) continue;
      const last = spans.at(-1);
      if (last?.ray === ray && last.end === start) last.end = end;
      else spans.push({ ray, start, end, offset: filled });
      filled += end - start;
      if (filled + MIN_SKIPPED_GATES <= BLOCK_GATES) continue;
      use(spans, filled);
      spans = [];
      filled = 0;
    }
  }
  if (filled > 0) use(spans, filled);
}

export function gather(
  { values, starts, lengths }: RayRows,
  spans: readonly Span[],
  block: Float32Array,
): void {
  for (const { ray, start, end, offset } of spans) {
    const held = Math.max(start, Math.min(end, lengths[ray]));
    if (held > start) block.set(values.subarray(starts[ray] + start, starts[ray] + held), offset);
    if (held < end) block.fill(Number.NaN, offset + held - start, offset + end - start);
  }
}

export function scatter<Values extends Float32Array | Uint8Array>(
  block: Values,
  spans: readonly Span[],
  sweep: Values,
  rayGates: number,
): void {
  for (const { ray, start, end, offset } of spans)
    sweep.set(block.subarray(offset, offset + end - start), ray * rayGates + start);
}
