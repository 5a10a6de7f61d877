import type { NumberArray, Variable } from '@echosift/hdf5/read';

/** Where a sweep's gates lie among all the values of a variable. */
export interface Spans {
  readonly gateCount: number;
  /** For each ray, the index of its first value, and how many it has. */
  readonly starts: readonly number[];
  readonly lengths: readonly number[];
}

/**
 * The spans that a variable has values for. Along an unlimited dimension, NetCDF-4 stores a variable only as far as
 * it was written, and the rest counts as missing.
 */
export function clipSpans({ shape }: Variable, spans: Spans): Spans {
  const count = shape[0] * (shape[1] ?? 1);
  const starts = spans.starts.map((start) => Math.min(start, count));
  return {
    ...spans,
    starts,
    lengths: spans.lengths.map((length, ray) => Math.min(length, count - starts[ray])),
  };
}

export function findRowRange(
  { shape }: Variable,
  { starts, lengths }: Spans,
): [firstRow: number, rowCount: number] {
  const perRow = shape[1] ?? 1;
  if (starts.length === 0 || perRow === 0) return [0, 0];
  const first = starts.reduce((min, start) => Math.min(min, start));
  const end = starts.reduce((max, start, ray) => Math.max(max, start + lengths[ray]), 0);
  return [first / perRow, Math.ceil((end - first) / perRow)];
}

/** The sweep's gates, ray by ray, from the rows that hold them. Short rays are filled up with `padding`. */
export function gatherGates(
  numbers: NumberArray,
  variable: Variable,
  spans: Spans,
  padding: number,
): NumberArray {
  const { starts, lengths, gateCount } = spans;
  const isContiguous = starts.every((start, ray) => start === starts[0] + ray * gateCount);
  if (isContiguous && numbers.length === starts.length * gateCount) return numbers;
  const first = findRowRange(variable, spans)[0] * (variable.shape[1] ?? 1);
  const gates = new (numbers.constructor as Float64ArrayConstructor)(starts.length * gateCount).fill(padding);
  starts.forEach((start, ray) => {
    gates.set(numbers.subarray(start - first, start - first + lengths[ray]), ray * gateCount);
  });
  return gates;
}
