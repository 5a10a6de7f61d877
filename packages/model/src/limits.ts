import { InputError } from './input-error.ts';

/** These limits are far above real use. They keep a damaged header from exhausting memory. */
export const LIMITS = {
  gatesPerRay: 32_768,
  raysPerSweep: 100_000,
  gatesPerSweep: 32_000_000,
  fieldsPerSweep: 256,
  /** Rays times gates times fields: 512 MB as 32-bit values. A NEXRAD sweep has 9 million. */
  valuesPerSweep: 128_000_000,
  sweepsPerScan: 2_000,
  samplesPerDwell: 4_194_304,
  inflatedBytes: 2 ** 30,
} as const;

/** Call it with a header's numbers before making room for them. */
export function checkSweepSize(
  file: string,
  place: string,
  rayCount: number,
  gateCount: number,
  fieldCount = 1,
): void {
  const counts = [
    [rayCount, LIMITS.raysPerSweep, 'rays'],
    [gateCount, LIMITS.gatesPerRay, 'gates in a ray'],
    [rayCount * gateCount, LIMITS.gatesPerSweep, 'gates in a sweep'],
    [fieldCount, LIMITS.fieldsPerSweep, 'fields'],
    [rayCount * gateCount * fieldCount, LIMITS.valuesPerSweep, 'values in all the fields of a sweep'],
  ] as const;
  for (const [count, limit, what] of counts) {
    if (!Number.isInteger(count) || count < 0 || count > limit) {
      throw new InputError(file, `claims ${count} ${what}; the limit is ${limit}`, place);
    }
  }
}
