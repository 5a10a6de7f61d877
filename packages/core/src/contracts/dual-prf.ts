// What the engine adds to every moment estimator on a dual-PRF sweep, whose rays have two PRTs in turn.
import { type Field, nyquistVelocityMps, type Sweep, scanAnglesDeg, wrapDeg } from '@echosift/model';
import type { StepContext } from './step.ts';

/** The other PRF is sought this many rays away, since a block of pulses may fill several rays. */
const MAX_RAY_DISTANCE = 4;
/** A ray farther away than this samples different weather, and is no reference for unfolding. */
const MAX_ANGLE_DEG = 6;
/** The weights of a neighbouring ray's gates, centred on the gate that is unfolded. */
const GATE_WEIGHTS = [0.25, 1, 2, 1, 0.25];
/** A gate whose power differs by this much counts half, since it may hold other echo, such as clutter. */
const HALF_WEIGHT_DB = 3;

type DualPrfSweep = Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'>;

/** The Nyquist velocity of the rays with this PRT. The sweep's own is that of both PRTs together. */
function findRayNyquistMps(
  { nyquistMps, prtS = 0, instrument }: DualPrfSweep,
  rayPrtS: number,
): number | undefined {
  const scale = nyquistVelocityMps(1, rayPrtS) / nyquistVelocityMps(1, prtS, instrument?.prtRatio);
  return nyquistMps && nyquistMps * scale;
}

/** A context for each PRT, the short one first, as if its rays were a sweep of their own. */
export function splitContextByPrt(context: StepContext): (StepContext & { prtS: number })[] | undefined {
  const { prtS: shortS, instrument: { prtMode, prtRatio } = {} } = context;
  if (prtMode !== 'dual' || !shortS || !prtRatio) return undefined;
  return [shortS, shortS / prtRatio].map((prtS) => ({
    ...context,
    prtS,
    nyquistMps: findRayNyquistMps(context, prtS),
  }));
}

/**
 * A ray measures v + 2k·V_own, and its neighbours v modulo 2·V_other. Each gate gets the k that fits their
 * circular mean best. A gate with no neighbour at the other PRF cannot be unfolded, and becomes not measured.
 */
export function unfoldDualPrf(velocity: Field, sweep: Sweep, powerDb?: Float32Array): Field {
  const { geometry, nyquistMps: extendedMps, instrument: { prtMode, prtByRayS } = {} } = sweep;
  if (prtMode !== 'dual' || !prtByRayS || !extendedMps) return velocity;
  const { rayCount, gateCount } = geometry;
  const nyquistByRayMps = Array.from(prtByRayS, (prtS) => findRayNyquistMps(sweep, prtS) ?? Number.NaN);
  const foldedMps = velocity.values;
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    foldedMps.map(
      (mps, index) => wave((Math.PI * mps) / nyquistByRayMps[Math.floor(index / gateCount)]) || 0,
    ),
  );
  const values = new Float32Array(foldedMps.length).fill(Number.NaN);
  const reach = GATE_WEIGHTS.length >> 1;
  for (let ray = 0; ray < rayCount; ray++) {
    const neighbours = findRaysAtOtherPrf(sweep, prtByRayS, ray);
    const otherMps = nyquistByRayMps[neighbours[0]];
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (Number.isNaN(foldedMps[index])) continue;
      let cosine = 0;
      let sine = 0;
      for (const other of neighbours) {
        for (let near = Math.max(0, gate - reach); near <= Math.min(gateCount - 1, gate + reach); near++) {
          const at = other * gateCount + near;
          const contrast = powerDb ? (powerDb[at] - powerDb[index]) / HALF_WEIGHT_DB || 0 : 0;
          const weight = GATE_WEIGHTS[near - gate + reach] / (1 + contrast * contrast);
          cosine += weight * cosines[at];
          sine += weight * sines[at];
        }
      }
      if (cosine === 0 && sine === 0) continue;
      const targetMps = (Math.atan2(sine, cosine) * otherMps) / Math.PI;
      values[index] = chooseFold(foldedMps[index], nyquistByRayMps[ray], targetMps, otherMps, extendedMps);
    }
  }
  return { ...velocity, values };
}

function findRaysAtOtherPrf({ geometry }: Sweep, prtByRayS: Float32Array, ray: number): number[] {
  const anglesDeg = scanAnglesDeg(geometry);
  const isUsable = (other: number): boolean =>
    Math.abs(prtByRayS[other] / prtByRayS[ray] - 1) > 0.03 &&
    Math.abs(wrapDeg(anglesDeg[other] - anglesDeg[ray])) <= MAX_ANGLE_DEG;
  for (let distance = 1; distance <= MAX_RAY_DISTANCE; distance++) {
    const rays = [ray - distance, ray + distance].filter(isUsable);
    if (rays.length > 0) return rays;
  }
  return [];
}

function chooseFold(
  foldedMps: number,
  ownMps: number,
  targetMps: number,
  otherMps: number,
  extendedMps: number,
): number {
  let bestMps = foldedMps;
  let bestErrorMps = Number.POSITIVE_INFINITY;
  const lowestMps = foldedMps - 2 * ownMps * Math.floor((foldedMps + extendedMps) / (2 * ownMps));
  for (let candidateMps = lowestMps; candidateMps <= extendedMps; candidateMps += 2 * ownMps) {
    const errorMps = Math.abs(wrapDeg(candidateMps - targetMps, 2 * otherMps));
    if (errorMps >= bestErrorMps) continue;
    bestMps = candidateMps;
    bestErrorMps = errorMps;
  }
  return bestMps;
}
