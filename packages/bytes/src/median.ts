/** The middle of what a sweep's rays state, which one odd ray cannot move. Undefined when none states it. */
export function medianOf(values: readonly (number | undefined)[]): number | undefined {
  const stated = Float64Array.from(values.filter((value) => value !== undefined)).sort();
  return stated[(stated.length - 1) >> 1];
}
