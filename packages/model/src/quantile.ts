/**
 * The value at `share` (0 to 1) of the way through the sorted values, by the nearest rank: the one at place
 * round(share × (n - 1)). It is NaN when there are none. It sorts `values` in place.
 */
export function quantile(values: Float32Array | Float64Array, share: number): number {
  return values.sort()[Math.round(share * (values.length - 1))] ?? Number.NaN;
}
