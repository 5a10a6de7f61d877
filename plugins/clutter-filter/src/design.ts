import { type TaperName, taperWeights } from '@echosift/kernels';
import { type Basis, dot } from './bases.ts';

/** No notch takes more of the spectrum than this. */
const MAX_NOTCH_SHARE = 1 / 3;
/** No transmitter is steady enough for a deeper notch to help. */
const MIN_LEAK = 1e-7;
/** The weather model is never narrow enough to keep a correlation beyond this lag. */
export const MAX_LAG = 24;
/** The spectrum just outside a notch is measured on this many further series. */
export const OUTSIDE_SERIES = 3;

export interface Notch {
  /** The number of series that it takes. */
  readonly size: number;
  /** The share of the power that it lets through, of calm clutter and of windblown clutter. */
  readonly calmLeak: number;
  readonly windLeak: number;
  /** It takes Σ lagWeights[|lag|] · R(lag), over lags of both signs, from an echo's power. */
  readonly lagWeights: Float64Array;
}

/** What a design depends on. Widths are in radians for each mean PRT. */
export interface DwellShape {
  readonly pulseCount: number;
  /** With staggered PRT: how much later than halfway each odd pulse comes, in mean PRTs. */
  readonly stagger: number;
  /** Calm clutter has a Gaussian spectrum with this deviation. */
  readonly calmRad: number;
  /** Windblown clutter has a spectrum that falls by a factor of e over `windRad`, widened by the antenna's Gaussian. */
  readonly windRad: number;
  readonly antennaRad: number;
}

/** A filter for dwells of one shape. */
export interface Design {
  readonly pulseCount: number;
  readonly stagger: number;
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
  buildBasis(times: Float64Array, count: number): Basis;
}

export function designFilter(kind: FilterKind, shape: DwellShape): Design {
  const { pulseCount, stagger } = shape;
  const taper = taperWeights(kind.taper, pulseCount);
  const times = Float64Array.from({ length: pulseCount }, (_, pulse) => pulse + (pulse % 2) * stagger);
  const maxSize = Math.max(1, Math.floor(MAX_NOTCH_SHARE * pulseCount));
  const basis = kind.buildBasis(times, maxSize + OUTSIDE_SERIES);
  const notches = listNotches({ ...basis, series: basis.series.slice(0, maxSize) }, taper, shape);
  const series = basis.series.slice(0, notches[notches.length - 1].size + OUTSIDE_SERIES);
  const size = series.length;
  const length = size * pulseCount;
  return {
    pulseCount,
    stagger,
    taper,
    lagOneGain: dot(taper.subarray(1), taper) / Math.max(1, pulseCount - 1),
    series,
    analysis: Float32Array.from({ length }, (_, at) => series[Math.floor(at / pulseCount)][at % pulseCount]),
    synthesis: Float32Array.from({ length }, (_, at) => series[at % size][Math.floor(at / size)]),
    notches,
  };
}

function listNotches({ series, notchSizes }: Basis, taper: Float32Array, shape: DwellShape): Notch[] {
  const { pulseCount, stagger, calmRad, windRad, antennaRad } = shape;
  // Pairs of pulses that start at an even pulse, and at an odd one. At odd lags, staggering sets them apart in time.
  const weights = [0, 1].map(() => new Float64Array(Math.max(pulseCount, MAX_LAG + 1)));
  const findLeak = (widthRad: number, tailRad = 0): number => {
    let taken = 0;
    for (const [parity, byLag] of weights.entries()) {
      for (let lag = 0; lag < pulseCount; lag++) {
        const time = lag + (lag % 2) * (parity ? -stagger : stagger);
        taken +=
          ((lag ? 2 : 1) * byLag[lag] * Math.exp(-((widthRad * time) ** 2) / 2)) /
          (1 + (tailRad * time) ** 2);
      }
    }
    return Math.max(0, 1 - taken);
  };
  const notches: Notch[] = [];
  for (const [index, each] of series.entries()) {
    const tapered = each.map((value, pulse) => value * taper[pulse]);
    for (let lag = 0; lag < pulseCount; lag++)
      for (let pulse = 0; pulse + lag < pulseCount; pulse++)
        weights[pulse % 2][lag] += (tapered[pulse] * tapered[pulse + lag]) / pulseCount;
    if (!notchSizes.includes(index + 1)) continue;
    const lagWeights = weights[0].slice(0, MAX_LAG + 1).map((weight, lag) => weight + weights[1][lag]);
    const calmLeak = findLeak(calmRad);
    const windLeak = findLeak(antennaRad, windRad);
    notches.push({ size: index + 1, calmLeak, windLeak, lagWeights });
    if (Math.max(calmLeak, windLeak) < MIN_LEAK) break;
  }
  return notches;
}
