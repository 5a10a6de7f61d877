import { NO_RAY } from '@echosift/gates';
import type { FoldedSweep } from '../folded-sweep.ts';

export const NO_REGION = -1;

/** The Nyquist interval is cut into this many bins. Py-ART uses as many. */
const BINS = 3;
/** Two velocities agree when they differ by less than this share of the Nyquist interval, folds aside. */
const AGREEMENT = 0.2;
/** Slower gates may be ground clutter, and have a bin of their own. */
const MAX_STILL_MPS = 0.75;
const STILL_BIN = 127;
const NO_BIN = -128;

/** Patches of touching gates whose velocities lie in one bin, so that no fold runs through a patch. */
export interface Regions {
  readonly count: number;
  /** `NO_REGION` for a gate without a velocity, or with one that looks like noise. */
  readonly regionOfGate: Int32Array;
  /** For each region, whether its velocity is about zero. */
  readonly isStill: readonly boolean[];
  readonly gateCounts: readonly number[];
}

export function findRegions(sweep: FoldedSweep): Regions {
  const { previous, next } = sweep;
  const { gateCount } = sweep.geometry;
  const bins = binCoherentGates(sweep);
  const regionOfGate = new Int32Array(bins.length).fill(NO_REGION);
  const pending: number[] = [];
  const isStill: boolean[] = [];
  const gateCounts: number[] = [];
  const claim = (index: number, bin: number): void => {
    if (bins[index] !== bin || regionOfGate[index] !== NO_REGION) return;
    regionOfGate[index] = isStill.length;
    pending.push(index);
  };
  for (let seed = 0; seed < bins.length; seed++) {
    const bin = bins[seed];
    if (bin === NO_BIN || regionOfGate[seed] !== NO_REGION) continue;
    claim(seed, bin);
    let regionGates = 0;
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      regionGates++;
      const ray = (index / gateCount) | 0;
      const gate = index - ray * gateCount;
      if (gate > 0) claim(index - 1, bin);
      if (gate < gateCount - 1) claim(index + 1, bin);
      if (previous[ray] !== NO_RAY) claim(previous[ray] * gateCount + gate, bin);
      if (next[ray] !== NO_RAY) claim(next[ray] * gateCount + gate, bin);
    }
    gateCounts.push(regionGates);
    isStill.push(bin === STILL_BIN);
  }
  return { count: isStill.length, regionOfGate, isStill, gateCounts };
}

/** Noise is left out, because a chain of random velocities would join two cells at the wrong fold. */
function binCoherentGates(sweep: FoldedSweep): Int8Array {
  const { velocityMps, nyquistMps } = sweep;
  const { rayCount, gateCount } = sweep.geometry;
  const bins = new Int8Array(velocityMps.length).fill(NO_BIN);
  for (let ray = 0; ray < rayCount; ray++) {
    for (let gate = 0; gate < gateCount; gate++) {
      const valueMps = velocityMps[ray * gateCount + gate];
      if (Number.isNaN(valueMps) || !isCoherent(sweep, ray, gate)) continue;
      bins[ray * gateCount + gate] =
        Math.abs(valueMps) < MAX_STILL_MPS
          ? STILL_BIN
          : Math.round((BINS * valueMps) / (2 * nyquistMps[ray]));
    }
  }
  return bins;
}

/**
 * A gate is coherent when it agrees with half of the gates around it, or with both of its neighbours on the
 * ray. The second case keeps the core of a vortex, where each ray differs from the next.
 */
function isCoherent(sweep: FoldedSweep, ray: number, gate: number): boolean {
  const { velocityMps, nyquistMps, previous, next } = sweep;
  const { gateCount } = sweep.geometry;
  const ownMps = velocityMps[ray * gateCount + gate];
  const foldsPerMps = 0.5 / nyquistMps[ray];
  const lastGate = Math.min(gate + 1, gateCount - 1);
  let measured = -1;
  let agreeing = -1;
  for (let side = 0; side < 3; side++) {
    const other = side === 0 ? ray : side === 1 ? previous[ray] : next[ray];
    if (other === NO_RAY) continue;
    for (let near = Math.max(0, gate - 1); near <= lastGate; near++) {
      const folds = (velocityMps[other * gateCount + near] - ownMps) * foldsPerMps;
      if (Number.isNaN(folds)) continue;
      measured++;
      if (Math.abs(folds - Math.floor(folds + 0.5)) < AGREEMENT) agreeing++;
    }
    if (side === 0 && agreeing === 2) return true;
  }
  return agreeing >= 2 && 2 * agreeing >= measured;
}
