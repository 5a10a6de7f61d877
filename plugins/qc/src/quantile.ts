/** The value that `share` of the others lie below, by nearest rank. NaN of none. It sorts `values`. */
export function quantileOf(values: Float32Array, share: number): number {
  return values.sort()[Math.round(share * (values.length - 1))] ?? Number.NaN;
}
