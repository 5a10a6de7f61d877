import { type TaperName, taperWeights } from '@echosift/kernels';
import { type Basis, dot } from './bases.ts';

/** No notch takes more of the spectrum than this. */
const WIDEST_NOTCH_SHARE = 1 / 3;
/** No transmitter is steady enough for a deeper notch to help. */
const DEEPEST_LEAK = 1e-7;
/** The weather model is never narrow enough to keep a correlation beyond this lag. */
export const LONGEST_LAG = 24;

export interface Notch {
  /** The number of series that it takes. */
  readonly size: number;
  /** The share of clutter's power that it lets through. */
  readonly leak: number;
  /** It takes Σ lagWeights[|lag|] · R(lag), over lags of both signs, from an echo's power. */
  readonly lagWeights: Float64Array;
}

/** A filter for dwells of one length and one PRT. */
export interface Design {
  readonly pulseCount: number;
  readonly taper: Float32Array;
  /** What the taper multiplies a lag-1 covariance by. */
  readonly lagOneGain: number;
  readonly series: Basis['series'];
  /** The series as rows, and as columns. */
  readonly analysis: Float32Array;
  readonly synthesis: Float32Array;
  /** Narrowest first. */
  readonly notches: readonly Notch[];
}

export interface FilterKind {
  readonly taper: TaperName;
  basis(pulseCount: number, count: number): Basis;
}

/** `clutterWidthRad` is the deviation of clutter's Gaussian spectrum, in radians for each pulse. */
export function designFilter(kind: FilterKind, pulseCount: number, clutterWidthRad: number): Design {
  const taper = taperWeights(kind.taper, pulseCount);
  const basis = kind.basis(pulseCount, Math.max(1, Math.floor(WIDEST_NOTCH_SHARE * pulseCount)));
  const notches = notchesOf(basis, taper, clutterWidthRad);
  const { size } = notches[notches.length - 1];
  const series = basis.series.slice(0, size);
  const length = size * pulseCount;
  return {
    pulseCount,
    taper,
    lagOneGain: dot(taper.subarray(1), taper) / Math.max(1, pulseCount - 1),
    series,
    analysis: Float32Array.from({ length }, (_, at) => series[Math.floor(at / pulseCount)][at % pulseCount]),
    synthesis: Float32Array.from({ length }, (_, at) => series[at % size][Math.floor(at / size)]),
    notches,
  };
}

function notchesOf({ series, notchSizes }: Basis, taper: Float32Array, clutterWidthRad: number): Notch[] {
  const pulseCount = taper.length;
  const lagWeights = new Float64Array(Math.max(pulseCount, LONGEST_LAG + 1));
  const clutter = lagWeights.map((_, lag) => (lag ? 2 : 1) * Math.exp(-((clutterWidthRad * lag) ** 2) / 2));
  const notches: Notch[] = [];
  for (const [index, each] of series.entries()) {
    const tapered = each.map((value, pulse) => value * taper[pulse]);
    for (let lag = 0; lag < pulseCount; lag++)
      lagWeights[lag] += dot(tapered.subarray(lag), tapered) / pulseCount;
    if (!notchSizes.includes(index + 1)) continue;
    const leak = Math.max(0, 1 - dot(lagWeights, clutter));
    notches.push({ size: index + 1, leak, lagWeights: lagWeights.slice(0, LONGEST_LAG + 1) });
    if (leak < DEEPEST_LEAK) break;
  }
  return notches;
}
