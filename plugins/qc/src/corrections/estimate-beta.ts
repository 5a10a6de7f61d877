// Light rain has a known ZDR, so what it lacks behind a cell is the differential attenuation of the path:
//
//   β = (expected ZDR + offset − measured ZDR) / Φ
//
// The offset is what light rain shows in front of the cells, so a bias in ZDR cancels. Such a measurement is the more
// exact the larger Φ is. It is therefore averaged with a prior, each weighted by one over its variance: first the
// sweep's β with the band's usual value, and then each ray's β with the sweep's, since one cell can have twice the β
// of the next.
import { quantile } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import { adjacentRays } from '../adjacent-rays.ts';
import type { Coefficient, RainSweep } from './coefficients.ts';
import { interpolateRainZdrDb, LIGHT_RAIN_DBZ } from './light-rain.ts';

/** Light rain is scarce behind strong cells, so the table is extended by 5 dB at each end. */
const MIN_DBZ = LIGHT_RAIN_DBZ.min - 5;
const MAX_DBZ = LIGHT_RAIN_DBZ.max + 5;
/** Gates behind at most this much phase give the offset. With too few of them, ZDR is taken as calibrated. */
const MAX_FRONT_PHASE_DEG = 5;
const MIN_FRONT_GATES = 100;
/** Gates behind at least this much phase give β. */
const MIN_BEHIND_PHASE_DEG = 15;
const MIN_GATES_PER_RAY = 5;
const MIN_RAYS = 5;
/** The standard deviations of light rain's ZDR about the table, over a whole sweep and on one ray. */
const SWEEP_SCATTER_DB = 0.2;
const RAY_SCATTER_DB = 0.4;
/** The standard deviation of a ray's β about the sweep's, as a share of it. For the sweep's prior the share is 1. */
const RAY_BETA_SPREAD = 0.35;
/** The weights of a ray and of its neighbours on each side, which keep the correction free of streaks. */
const NEIGHBOUR_WEIGHTS = [3 / 9, 2 / 9, 1 / 9];

export interface ZdrSweep extends RainSweep {
  readonly zdrDb: Float32Array;
  readonly alpha: number;
  /** The band's row of the table of light rain. */
  readonly rainZdrDb: readonly number[];
}

export interface BetaEstimate {
  readonly beta: number;
  readonly betaByRay: Float64Array;
  /** The number of rays with light rain behind a cell. */
  readonly rayCount: number;
}

/** The medians of β and Φ over a ray's light rain behind cells. */
interface RayMeasurement {
  readonly beta: number;
  readonly phaseDeg: number;
}

interface WeightedValue {
  readonly value: number;
  readonly weight: number;
}

/** The result is undefined when too few rays have light rain behind a cell. */
export function estimateBeta(sweep: ZdrSweep, { usual, min, max }: Coefficient): BetaEstimate | undefined {
  const measurements = measureRays(sweep);
  const measured = measurements.filter((ray) => ray !== undefined);
  if (measured.length < MIN_RAYS) return undefined;
  const combine = (prior: number, spread: number, others: readonly WeightedValue[]): number => {
    const all = [{ value: prior, weight: 1 / Math.max(spread, Number.EPSILON) ** 2 }, ...others];
    const sum = all.reduce((total, { value, weight }) => total + weight * value, 0);
    return Math.min(Math.max(sum / all.reduce((total, { weight }) => total + weight, 0), min), max);
  };
  const typicalPhaseDeg = findMedian(measured.map((ray) => ray.phaseDeg));
  const beta = combine(usual, usual, [
    { value: findMedian(measured.map((ray) => ray.beta)), weight: (typicalPhaseDeg / SWEEP_SCATTER_DB) ** 2 },
  ]);
  const { before, after } = adjacentRays(sweep.geometry);
  const weighRay = (ray: number, share: number): WeightedValue => ({
    value: measurements[ray]?.beta ?? 0,
    weight: share * ((measurements[ray]?.phaseDeg ?? 0) / RAY_SCATTER_DB) ** 2,
  });
  const betaByRay = Float64Array.from(measurements, (_, ray) => {
    const nearby = [weighRay(ray, NEIGHBOUR_WEIGHTS[0])];
    for (const side of [before, after]) {
      for (let step = 1, other = side[ray]; step < NEIGHBOUR_WEIGHTS.length && other !== NO_RAY; step++) {
        nearby.push(weighRay(other, NEIGHBOUR_WEIGHTS[step]));
        other = side[other];
      }
    }
    return combine(beta, RAY_BETA_SPREAD * beta, nearby);
  });
  return { beta, betaByRay, rayCount: measured.length };
}

function measureRays(sweep: ZdrSweep): (RayMeasurement | undefined)[] {
  const { geometry, zDbz, zdrDb, pathDeg, alpha, rainZdrDb } = sweep;
  const frontExcessesDb: number[] = [];
  const behindByRay = Array.from({ length: geometry.rayCount }, (_, ray) => {
    const behind: { excessDb: number; phaseDeg: number }[] = [];
    for (const gate of sweep.listRainGates(ray)) {
      const phaseDeg = pathDeg[gate];
      const correctedDbz = zDbz[gate] + alpha * phaseDeg;
      if (!(correctedDbz >= MIN_DBZ && correctedDbz <= MAX_DBZ && Number.isFinite(zdrDb[gate]))) continue;
      const excessDb = zdrDb[gate] - interpolateRainZdrDb(correctedDbz, rainZdrDb);
      if (phaseDeg <= MAX_FRONT_PHASE_DEG) frontExcessesDb.push(excessDb);
      else if (phaseDeg >= MIN_BEHIND_PHASE_DEG) behind.push({ excessDb, phaseDeg });
    }
    return behind;
  });
  const offsetDb = frontExcessesDb.length < MIN_FRONT_GATES ? 0 : findMedian(frontExcessesDb);
  return behindByRay.map((gates) =>
    gates.length < MIN_GATES_PER_RAY
      ? undefined
      : {
          beta: findMedian(gates.map(({ excessDb, phaseDeg }) => (offsetDb - excessDb) / phaseDeg)),
          phaseDeg: findMedian(gates.map(({ phaseDeg }) => phaseDeg)),
        },
  );
}

function findMedian(values: readonly number[]): number {
  return quantile(Float32Array.from(values), 0.5);
}
