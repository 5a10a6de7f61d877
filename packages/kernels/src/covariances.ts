import { kernelExports } from './instance.ts';
import type { Scratch } from './scratch.ts';

/** Complex numbers, with their real and imaginary parts apart. */
export interface Planes {
  readonly i: Float32Array;
  readonly q: Float32Array;
}

/** Gate `g` of pulse `p` is at `p * gateCount + g`. */
export interface PulseShape {
  readonly pulseCount: number;
  readonly gateCount: number;
}

export interface Pulses extends PulseShape {
  readonly h: Planes;
  readonly v?: Planes;
}

/** Means over the pulses, one for each gate. A gate with a missing sample has NaN. */
export interface Covariances {
  /** ⟨|H|²⟩ */
  readonly powerH: Float32Array;
  /** ⟨H[n+1]·H*[n]⟩ */
  readonly lagOneH: Planes;
  /** ⟨H⟩ */
  readonly meanH: Planes;
  /** ⟨|H|⟩ */
  readonly amplitudeH: Float32Array;
  /** ⟨|V|²⟩; zero without V. */
  readonly powerV: Float32Array;
  /** ⟨V·H*⟩; zero without V. */
  readonly cross: Planes;
}

type Sums = (
  aI: number,
  aQ: number,
  bI: number,
  bQ: number,
  pulseCount: number,
  rowBytes: number,
  sums: number,
  sumBytes: number,
) => void;

interface Kernels {
  readonly covarianceSums: Sums;
  readonly crossSums: Sums;
  scaleRow(row: number, sizeBytes: number, factor: number): void;
}

const LANES = 4;

/** The planes in the kernels' memory: the same ones if they are there already. */
export function holdPlanes(scratch: Scratch, { i, q }: Planes): Planes {
  return { i: scratch.hold(i), q: scratch.hold(q) };
}

/** Everything that pulse pair needs, in one pass over the samples. The results live in `scratch`. */
export function covariances(scratch: Scratch, pulses: Pulses): Covariances {
  const { pulseCount, gateCount } = pulses;
  const h = holdPlanes(scratch, pulses.h);
  const v = pulses.v && holdPlanes(scratch, pulses.v);
  const pairCount = pulseCount - 1;
  const termCounts = [pulseCount, pairCount, pairCount, ...Array<number>(6).fill(pulseCount)];
  const [powerH, lagI, lagQ, meanI, meanQ, amplitudeH, powerV, crossI, crossQ] = means(
    scratch,
    gateCount,
    termCounts,
    (sums, sumBytes) =>
      kernelExports<Kernels>().covarianceSums(
        h.i.byteOffset,
        h.q.byteOffset,
        v?.i.byteOffset ?? 0,
        v?.q.byteOffset ?? 0,
        pulseCount,
        4 * gateCount,
        sums,
        sumBytes,
      ),
  );
  return {
    powerH,
    lagOneH: { i: lagI, q: lagQ },
    meanH: { i: meanI, q: meanQ },
    amplitudeH,
    powerV,
    cross: { i: crossI, q: crossQ },
  };
}

/** ⟨a[n+lag]·b*[n]⟩ of each gate, for a lag of either sign. NaN when the dwell is too short for it. */
export function laggedCovariance(
  scratch: Scratch,
  { pulseCount, gateCount }: PulseShape,
  a: Planes,
  b: Planes,
  lag: number,
): Planes {
  const rowBytes = 4 * gateCount;
  const pairCount = Math.max(0, pulseCount - Math.abs(lag));
  const startOf = (plane: Float32Array, pulse: number): number =>
    scratch.hold(plane).byteOffset + Math.max(0, pulse) * rowBytes;
  const [, i, q] = means(scratch, gateCount, [pairCount, pairCount, pairCount], (sums, sumBytes) =>
    kernelExports<Kernels>().crossSums(
      startOf(a.i, lag),
      startOf(a.q, lag),
      startOf(b.i, -lag),
      startOf(b.q, -lag),
      pairCount,
      rowBytes,
      sums,
      sumBytes,
    ),
  );
  return { i, q };
}

/**
 * For staggered PRT: ⟨x[n+1]·x*[n]⟩ over the even n, and over the odd n. `lagOne` is that over all n. Two pulses
 * are read as one row, whose second half lies one pulse after its first.
 */
export function staggeredCovariances(
  scratch: Scratch,
  { pulseCount, gateCount }: PulseShape,
  samples: Planes,
  lagOne: Planes,
): [Planes, Planes] {
  const evenCount = pulseCount >> 1;
  const oddCount = pulseCount - 1 - evenCount;
  const held = holdPlanes(scratch, samples);
  // The last row of the later planes ends one pulse past the samples. That reaches only the half that is dropped.
  scratch.floats(gateCount);
  const later = { i: held.i.subarray(gateCount), q: held.q.subarray(gateCount) };
  const both = laggedCovariance(scratch, { pulseCount: evenCount, gateCount: 2 * gateCount }, later, held, 0);
  const even = { i: both.i.subarray(0, gateCount), q: both.q.subarray(0, gateCount) };
  const [i, q] = (['i', 'q'] as const).map((part) =>
    lagOne[part].map((all, gate) => ((pulseCount - 1) * all - evenCount * even[part][gate]) / oddCount),
  );
  return [even, { i, q }];
}

/** Lets `add` sum into rows of zeros, then divides each row by its number of terms. */
function means(
  scratch: Scratch,
  gateCount: number,
  termCounts: readonly number[],
  add: (sums: number, sumBytes: number) => void,
): Float32Array[] {
  const stride = LANES * Math.ceil(gateCount / LANES);
  const sums = scratch.floats(termCounts.length * stride).fill(0);
  add(sums.byteOffset, 4 * stride);
  return termCounts.map((termCount, index) => {
    const row = sums.subarray(index * stride, index * stride + gateCount);
    kernelExports<Kernels>().scaleRow(sums.byteOffset + 4 * index * stride, 4 * stride, 1 / termCount);
    return row;
  });
}
