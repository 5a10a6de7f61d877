import { middleAzimuthDeg, signedElevationDeg } from '@echosift/bytes';
import { checkSweepSize, compassDeg, type Geometry, InputError, wrapDeg } from '@echosift/core';
import { type Attributes, numberedMembers } from '@echosift/hdf5/read';
import { FIRST_VERSION_IN_SI } from '../versions.ts';
import { type Level, readTimeMs } from './level.ts';

export interface FileContext {
  readonly file: string;
  readonly version: number | undefined;
  readonly startTimeMs: number;
  warn(message: string): void;
}

/** No radar starts recording this far out, so a larger `rstart` cannot be in km. */
const MAX_START_KM = 20;

export function readGeometry(dataset: Level, context: FileContext): Geometry {
  const { group, what, where, how } = dataset;
  const refuse = (reason: string): never => {
    throw new InputError(context.file, reason, `${group.path}/where`);
  };
  const shape = group.group(numberedMembers(group, 'data')[0] ?? '')?.variable('data')?.shape ?? [];
  const rayCount = shape[0] ?? where.number('nrays') ?? refuse('gives no nrays');
  const gateCount = shape[1] ?? where.number('nbins') ?? refuse('gives no nbins');
  checkSweepSize(context.file, group.path, rayCount, gateCount);
  const gateSpacingM = where.number('rscale') ?? refuse('gives no rscale');
  const isRhi =
    what.text('product')?.toUpperCase() === 'RHI' || what.text('object')?.toUpperCase() === 'ELEV';
  const scansInElevation = where.has('az_angle') || (isRhi && !where.has('elangle'));
  const fixedAngleDeg = scansInElevation
    ? (where.number('az_angle', 'azangle') ?? refuse('gives no az_angle'))
    : signedElevationDeg(where.number('elangle') ?? refuse('gives no elangle'));
  const fixed = new Float64Array(rayCount).fill(fixedAngleDeg);
  const azimuthDeg =
    readAngles(how, 'az', rayCount) ?? (scansInElevation ? fixed : spreadAzimuthsEvenly(dataset, rayCount));
  const listedDeg = readAngles(how, 'el', rayCount) ?? readRayList(where, 'angles', rayCount);
  const elevationDeg = listedDeg ?? (scansInElevation ? refuse('gives no elevation for each ray') : fixed);
  return {
    mode: scansInElevation
      ? 'rhi'
      : what.text('object')?.toUpperCase() === 'RAY' || how.text('echosift_mode') === 'pointing'
        ? 'pointing'
        : 'ppi',
    fixedAngleDeg,
    rayCount,
    gateCount,
    firstGateM: readStartM(dataset, context) + gateSpacingM / 2,
    gateSpacingM,
    azimuthDeg: Float32Array.from(azimuthDeg, compassDeg),
    elevationDeg: Float32Array.from(elevationDeg, signedElevationDeg),
    timeMs: readTimes(dataset, rayCount, context.startTimeMs),
  };
}

function readStartM({ where, how }: Level, { version = 0, warn }: FileContext): number {
  const stated = where.number('rstart') ?? 0;
  if (version >= FIRST_VERSION_IN_SI) return stated;
  if (Math.abs(stated) <= MAX_START_KM || how.has('echosift_format')) return 1000 * stated;
  warn(`rstart is ${stated}, too much for the km of this version of ODIM: it is taken as metres`);
  return stated;
}

function readRayList(attributes: Attributes, name: string, rayCount: number): Float64Array | undefined {
  const numbers = attributes.numbers(name);
  return numbers?.length === rayCount && numbers.every(Number.isFinite)
    ? Float64Array.from(numbers)
    : undefined;
}

/** Each ray's centre, from its two edges, or from the list that older versions have. */
function readAngles(how: Attributes, axis: 'az' | 'el', rayCount: number): Float64Array | undefined {
  const [startsDeg, stopsDeg] = ['start', 'stop'].map((edge) =>
    readRayList(how, `${edge}${axis}A`, rayCount),
  );
  if (startsDeg && stopsDeg) return startsDeg.map((deg, ray) => middleAzimuthDeg(deg, stopsDeg[ray]));
  const listedDeg =
    readRayList(how, `${axis}angles`, rayCount) ?? parseAnglePairs(how.text(`${axis}angles`), rayCount);
  if (listedDeg || !startsDeg || axis === 'el' || rayCount < 2) return listedDeg ?? startsDeg;
  const stepDeg = wrapDeg(startsDeg[rayCount >> 1] - startsDeg[(rayCount >> 1) - 1]);
  return startsDeg.map((deg) => deg + stepDeg / 2);
}

/** From `start:stop,start:stop`, which may end with a comma. */
function parseAnglePairs(text: string | undefined, rayCount: number): Float64Array | undefined {
  const pairs = text?.match(/[^,]+/g)?.map((pair) => pair.split(':').map(Number.parseFloat));
  const isWhole =
    pairs?.length === rayCount && pairs.every((pair) => pair.length === 2 && pair.every(Number.isFinite));
  return isWhole
    ? Float64Array.from(pairs, ([startDeg, stopDeg]) => middleAzimuthDeg(startDeg, stopDeg))
    : undefined;
}

/** Row 0 starts at north, or at a sector's edge. `a1gate` gives only the order in time. */
function spreadAzimuthsEvenly({ where, how }: Level, rayCount: number): Float64Array {
  const [fromDeg, toDeg] = [where.number('startaz'), where.number('stopaz')];
  const sectorDeg = fromDeg === undefined || toDeg === undefined ? 0 : compassDeg(toDeg - fromDeg);
  const startDeg = (sectorDeg > 0 ? fromDeg : how.number('astart')) ?? 0;
  return Float64Array.from(
    { length: rayCount },
    (_, ray) => startDeg + ((ray + 0.5) * (sectorDeg || 360)) / rayCount,
  );
}

function readTimes(dataset: Level, rayCount: number, scanStartMs: number): Float64Array {
  const { where, how } = dataset;
  for (const axis of ['', 'az', 'el']) {
    const startsS = readRayList(how, `start${axis}T`, rayCount);
    const stopsS = readRayList(how, `stop${axis}T`, rayCount) ?? startsS;
    if (startsS && stopsS) return startsS.map((seconds, ray) => 500 * (seconds + stopsS[ray]));
  }
  const startMs = readTimeMs(dataset, 'start') ?? scanStartMs;
  const spanMs = Math.max(0, (readTimeMs(dataset, 'end') ?? startMs) - startMs);
  const firstRay = where.number('a1gate') ?? 0;
  const placeInTime = (ray: number): number => (((ray - firstRay) % rayCount) + rayCount) % rayCount;
  return Float64Array.from(
    { length: rayCount },
    (_, ray) => startMs + ((placeInTime(ray) + 0.5) * spanMs) / rayCount,
  );
}
