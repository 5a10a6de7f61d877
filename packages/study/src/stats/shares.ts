import type { BySide } from './distribution.ts';

export interface PaperRange {
  /** The name of the rule set's input. */
  readonly input: string;
  readonly words: string;
  readonly min: number;
  readonly max: number;
  /** The shares that Shi et al. found on their X-band radar. */
  readonly paper: BySide<number>;
}

export const PAPER_RANGES: readonly PaperRange[] = [
  {
    input: 'zdr',
    words: '-3 ≤ ZDR ≤ 6 dB',
    min: -3,
    max: 6,
    paper: { weather: 0.995, clutter: 0.432 },
  },
  {
    input: 'kdp',
    words: '|K_DP| ≤ 6 deg/km',
    min: -6,
    max: 6,
    paper: { weather: 0.995, clutter: 0.135 },
  },
  {
    input: 'rhohv',
    words: 'rhoHV ≥ 0.80',
    min: 0.8,
    max: Number.POSITIVE_INFINITY,
    paper: { weather: 0.978, clutter: 0.757 },
  },
];

export function countWithin(values: Float32Array, { min, max }: PaperRange): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] >= min && values[at] <= max) count++;
  return count;
}
