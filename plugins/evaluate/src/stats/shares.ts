import type { BySide } from './distribution.ts';

export interface PaperRange {
  /** The name of the rule set's input. */
  readonly input: string;
  readonly words: string;
  readonly least: number;
  readonly greatest: number;
  /** The shares that Shi et al. found on their X-band radar. */
  readonly paper: BySide<number>;
}

export const PAPER_RANGES: readonly PaperRange[] = [
  {
    input: 'zdr',
    words: '-3 ≤ ZDR ≤ 6 dB',
    least: -3,
    greatest: 6,
    paper: { weather: 0.995, clutter: 0.432 },
  },
  {
    input: 'kdp',
    words: '|K_DP| ≤ 6 deg/km',
    least: -6,
    greatest: 6,
    paper: { weather: 0.995, clutter: 0.135 },
  },
  {
    input: 'rhohv',
    words: 'rhoHV ≥ 0.80',
    least: 0.8,
    greatest: Number.POSITIVE_INFINITY,
    paper: { weather: 0.978, clutter: 0.757 },
  },
];

export function countWithin(values: Float32Array, { least, greatest }: PaperRange): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] >= least && values[at] <= greatest) count++;
  return count;
}
