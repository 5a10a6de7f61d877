import type { Dwell } from '@echosift/core';

export const PULSING_MODES = [
  'uniform',
  'staggered',
  'dual-prf',
  'alternating',
  'alternating-fixed',
] as const;
export const PRT_RATIOS = ['2:3', '3:4', '4:5'] as const;

export interface Pulsing {
  readonly mode: (typeof PULSING_MODES)[number];
  readonly prtRatio: (typeof PRT_RATIOS)[number];
  readonly pulseCount: number;
  /** With two PRTs, that of the short one. */
  readonly prfHz: number;
}

/** When the pulses of one ray are sent, in ticks of a clock that counts every interval in whole numbers. */
export interface Schedule {
  readonly tickS: number;
  /** The tick of each row of H, and of V. */
  readonly ticksH: readonly number[];
  readonly ticksV: readonly number[];
  /** Up to the first pulse of the next ray. */
  readonly durationS: number;
  readonly timing: Pick<Dwell, 'prtS' | 'staggeredPrtsS' | 'vDelayS'>;
}

/** The short PRT over the long one; undefined with one PRT. */
export function findPrtRatio({ mode, prtRatio }: Pulsing): number | undefined {
  const short = Number.parseInt(prtRatio, 10);
  return mode === 'staggered' || mode === 'dual-prf' ? short / (short + 1) : undefined;
}

/** One schedule, or for dual PRF the two that rays use in turn. */
export function buildSchedules(pulsing: Pulsing): Schedule[] {
  const { mode, pulseCount, prfHz } = pulsing;
  const listTicks = (length: number, tickOf: (row: number) => number): number[] =>
    Array.from({ length }, (_, row) => tickOf(row));
  const uniform = (prtS: number): Schedule => {
    const ticks = listTicks(pulseCount, (row) => row);
    return { tickS: prtS, ticksH: ticks, ticksV: ticks, durationS: pulseCount * prtS, timing: { prtS } };
  };
  const shortS = 1 / prfHz;
  const longS = shortS / (findPrtRatio(pulsing) ?? 1);
  if (mode === 'uniform') return [uniform(shortS)];
  if (mode === 'dual-prf') return [uniform(shortS), uniform(longS)];
  if (mode === 'staggered') {
    const short = Number.parseInt(pulsing.prtRatio, 10);
    const ticks = listTicks(pulseCount, (row) => short * row + (row >> 1));
    const timing = { prtS: (shortS + longS) / 2, staggeredPrtsS: [shortS, longS] as const };
    return [
      { tickS: shortS / short, ticksH: ticks, ticksV: ticks, durationS: pulseCount * timing.prtS, timing },
    ];
  }
  const [ticksH, ticksV] = [0, 1].map((first) => listTicks(pulseCount / 2, (row) => first + 2 * row));
  return [
    {
      tickS: shortS,
      ticksH,
      ticksV,
      durationS: pulseCount * shortS,
      timing: { prtS: 2 * shortS, vDelayS: shortS },
    },
  ];
}
