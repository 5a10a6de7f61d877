import { addDistributions, findCountedQuantile, listEntries } from './distribution.ts';
import type { InputCounts } from './stats-scan.ts';

/** The quartiles of an input, to three digits. */
export interface Spread {
  readonly low: number;
  readonly median: number;
  readonly high: number;
}

/** By input. An input that has no value on these gates is left out. */
export function measureSpreads(inputs: Iterable<InputCounts>): Record<string, Spread> {
  const spreads = [...inputs].flatMap(({ name, distributions }) => {
    const entries = listEntries(addDistributions(distributions.weather, distributions.clutter));
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) =>
      roundQuantile(findCountedQuantile(entries, share)),
    );
    return entries.length > 0 ? [[name, { low, median, high }]] : [];
  });
  return Object.fromEntries(spreads);
}

/** A distribution rounds its values up, and single precision leaves residue, so a tiny number is 0. */
function roundQuantile(value: number): number {
  return Math.abs(value) < 1e-6 ? 0 : Number(value.toPrecision(3));
}
