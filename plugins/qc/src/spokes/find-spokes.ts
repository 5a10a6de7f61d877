import { quantile } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import type { AdjacentRays } from '../adjacent-rays.ts';

/** A sweep's reflectivity, as the power that was received. */
export interface PowerSweep {
  readonly zDbz: Float32Array;
  /** The range term 20 log10(r / 1 km) at each gate of a ray. The received power is Z minus this. */
  readonly rangeDb: Float32Array;
  readonly rays: AdjacentRays;
  /** The number of gates in a ray, without the padding at the end of every ray. */
  readonly usedGates: number;
  readonly widestRays: number;
}

/** A ray is judged in this many parts, so that the tests hold for any range and gate spacing. */
const PARTS = 16;
const MIN_GATES_PER_PART = 3;
/** Pulsed interference shows on only some gates. */
const MIN_FILL = 0.08;
/** A spoke is there at every range, whether or not stronger echo hides it. */
const MIN_FILLED_PARTS = 11;
const MIN_SPOKE_PARTS = 5;
/** Other echo only adds to a spoke, so its level is among the ray's lowest. */
const LEVEL_QUANTILE = 0.25;
const LEVEL_TOLERANCE_DB = 3;
/** On the ray beside a spoke, the number of gates that reach its level is at most this share of the spoke's. */
const MAX_FLANK_SHARE = 0.35;
/** The slope of power against the range term is 0 for a spoke, and -1 for uniform rain. */
const MIN_SLOPE = -0.5;

/** For each ray, the power of the spoke on it in dB, or NaN. */
export function spokeLevelsDb(sweep: PowerSweep): Float32Array {
  const levelsDb = new Float32Array(sweep.rays.before.length).fill(Number.NaN);
  if (sweep.usedGates < PARTS * MIN_GATES_PER_PART) return levelsDb;
  const scratch = new Float32Array(sweep.usedGates);
  return levelsDb.map((_, ray) => estimateRayLevelDb(sweep, ray, scratch));
}

function estimateRayLevelDb(sweep: PowerSweep, ray: number, scratch: Float32Array): number {
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  const filled = parts.filter(
    (part) => computeShareAbove(sweep, ray, part, Number.NEGATIVE_INFINITY) >= MIN_FILL,
  );
  if (filled.length < MIN_FILLED_PARTS) return Number.NaN;
  const powersDb = parts.map((part) => findMedianPowerDb(sweep, ray, part, scratch));
  const levelDb = quantile(
    Float32Array.from(filled, (part) => powersDb[part]),
    LEVEL_QUANTILE,
  );
  const narrow = filled.filter((part) => isNarrow(sweep, ray, part, levelDb - LEVEL_TOLERANCE_DB));
  const level = narrow.filter((part) => Math.abs(powersDb[part] - levelDb) <= LEVEL_TOLERANCE_DB);
  // Empty parts are evidence against a spoke, so every two of them require one more part at its level.
  if (level.length < MIN_SPOKE_PARTS + ((PARTS - filled.length) >> 1)) return Number.NaN;
  const rangesDb = parts.map((part) => sweep.rangeDb[partStart(sweep, part + 0.5)]);
  return fitMedianSlope(narrow, rangesDb, powersDb) >= MIN_SLOPE ? levelDb : Number.NaN;
}

function partStart({ usedGates }: PowerSweep, part: number): number {
  return Math.floor((part * usedGates) / PARTS);
}

function computeShareAbove(sweep: PowerSweep, ray: number, part: number, thresholdDb: number): number {
  const { zDbz, rangeDb } = sweep;
  const rayStart = ray * rangeDb.length;
  const start = partStart(sweep, part);
  const end = partStart(sweep, part + 1);
  let count = 0;
  for (let gate = start; gate < end; gate++) if (zDbz[rayStart + gate] - rangeDb[gate] > thresholdDb) count++;
  return count / (end - start);
}

function findMedianPowerDb(sweep: PowerSweep, ray: number, part: number, scratch: Float32Array): number {
  const { zDbz, rangeDb } = sweep;
  let count = 0;
  for (let gate = partStart(sweep, part), end = partStart(sweep, part + 1); gate < end; gate++) {
    const powerDb = zDbz[ray * rangeDb.length + gate] - rangeDb[gate];
    if (!Number.isNaN(powerDb)) scratch[count++] = powerDb;
  }
  return quantile(scratch.subarray(0, count), 0.5);
}

/** Whether echo of this power ends on both sides of the ray, within the widest spoke. */
function isNarrow(sweep: PowerSweep, ray: number, part: number, thresholdDb: number): boolean {
  const quietShare = MAX_FLANK_SHARE * computeShareAbove(sweep, ray, part, thresholdDb);
  let widthRays = 1;
  for (const next of [sweep.rays.before, sweep.rays.after]) {
    for (let other = next[ray]; ; other = next[other]) {
      if (other === NO_RAY) return false;
      if (computeShareAbove(sweep, other, part, thresholdDb) < quietShare) break;
      if (++widthRays > sweep.widestRays) return false;
    }
  }
  return true;
}

/** The Theil-Sen slope, the median of (y₂ − y₁) / (x₂ − x₁) over all pairs. A storm on the ray does not bias it. */
function fitMedianSlope(chosen: readonly number[], xs: readonly number[], ys: readonly number[]): number {
  const slopes = chosen.flatMap((a) =>
    chosen.filter((b) => xs[b] > xs[a]).map((b) => (ys[b] - ys[a]) / (xs[b] - xs[a])),
  );
  return quantile(Float32Array.from(slopes), 0.5);
}
