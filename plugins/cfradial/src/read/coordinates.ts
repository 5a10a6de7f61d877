import { findMedian, parseTimeMs, positive, signedElevationDeg } from '@echosift/bytes';
import {
  compassDeg,
  type Geometry,
  InputError,
  type SourceMetadata,
  type Sweep,
  type SweepMode,
  wrapDeg,
} from '@echosift/core';
import type { Group, Variable } from '@echosift/hdf5/read';
import { parseSweepMode } from '../names.ts';
import { parseTimeUnits } from '../time-units.ts';
import { readValues } from './coding.ts';
import { readSettings } from './instrument.ts';

/** What a file, or a sweep's group, says of each of its rays. */
export interface Rays {
  readonly azimuthDeg: Float64Array;
  readonly elevationDeg: Float64Array;
  readonly timeMs: Float64Array;
}

export type RangeAxis = Pick<Geometry, 'firstGateM' | 'gateSpacingM' | 'gateCount'>;

/** Single precision rounds far ranges by a few centimetres. */
const MAX_RANGE_ERROR_GATES = 0.25;
/** The year 10,000. A larger number is a fill value that the file does not declare. */
const MAX_TIME_MS = 2.5e14;
const LONE_GATE_SPACING_M = 1;
/** An antenna that stays this close to the zenith points upwards, whatever its azimuth does. */
const MAX_TILT_DEG = 2;

export function readText(group: Group, name: string): string | undefined {
  const variable = group.variable(name);
  return (variable?.holds === 'text' && variable.texts()[0]) || group.attributes.text(name);
}

export function readRays(file: string, group: Group, root: Group): Rays {
  const required = (name: string): Float64Array => {
    const values = readValues(file, group.variable(name));
    if (values) return values;
    throw new InputError(file, `has no variable "${name}"`, group.path);
  };
  const azimuthDeg = required('azimuth');
  const forEachRay = (name: string, values: Float64Array): Float64Array => {
    if (values.length === 1) return new Float64Array(azimuthDeg.length).fill(values[0]);
    // Along an unlimited dimension, NetCDF-4 stores a variable only as far as it was written.
    const variable = group.variable(name);
    const mayDiffer = variable?.dimensions()[0] === 'time' || variable?.attributes.text('NAME') === 'time';
    if (values.length === azimuthDeg.length || mayDiffer)
      return azimuthDeg.map((_, ray) => values[ray] ?? Number.NaN);
    throw new InputError(file, `has ${azimuthDeg.length} azimuths, but not as many ${name}s`, group.path);
  };
  const elevationDeg = forEachRay('elevation', required('elevation'));
  const { originMs, timeMs } = readTimes(file, group.variable('time'), root);
  const startMs = parseTimeMs(readText(root, 'time_coverage_start')) ?? originMs;
  return { azimuthDeg, elevationDeg, timeMs: fillMissingTimes(forEachRay('time', timeMs), startMs) };
}

function readTimes(
  file: string,
  time: Variable | undefined,
  root: Group,
): { originMs: number; timeMs: Float64Array } {
  const { msPerUnit, originMs: statedMs } = parseTimeUnits(time?.attributes.text('units'));
  const originMs =
    statedMs ??
    parseTimeMs(readText(root, 'time_reference')) ??
    parseTimeMs(readText(root, 'time_coverage_start'));
  if (originMs === undefined || msPerUnit === undefined) {
    throw new InputError(
      file,
      'wanted units such as "seconds since 2020-01-31T12:00:00Z"',
      time?.path ?? '/time',
    );
  }
  const elapsed = readValues(file, time) ?? Float64Array.of(0);
  return { originMs, timeMs: elapsed.map((count) => originMs + count * msPerUnit) };
}

/** A ray without a time gets one between those of its neighbours, or that of the nearest ray which has one. */
function fillMissingTimes(timeMs: Float64Array, fallbackMs: number): Float64Array {
  let before = -1;
  for (let ray = 0; ray <= timeMs.length; ray++) {
    if (ray < timeMs.length && !(Math.abs(timeMs[ray]) < MAX_TIME_MS)) continue;
    const [fromMs = timeMs[ray] ?? fallbackMs, toMs = fromMs] = [timeMs[before], timeMs[ray]];
    for (let gap = before + 1; gap < ray; gap++)
      timeMs[gap] = fromMs + ((toMs - fromMs) * (gap - before)) / (ray - before);
    before = ray;
  }
  return timeMs;
}

export function readMetres(file: string, variable: Variable | undefined): Float64Array | undefined {
  const isInKm = /^(km|kilomet)/i.test(variable?.attributes.text('units') ?? '');
  return readValues(file, variable)?.map((length) => (isInKm ? 1000 * length : length));
}

/** Refuses gates that are not evenly spaced, as every step counts on that. */
export function readRangeAxis(file: string, range: Variable, allM: Float64Array): RangeAxis {
  const rangesM = allM.subarray(0, allM.findLastIndex(Number.isFinite) + 1);
  const [firstGateM = 0] = rangesM;
  const statedM = positive(range.attributes.number('meters_between_gates'));
  const gateCount = rangesM.length;
  if (gateCount < 2) return { firstGateM, gateCount, gateSpacingM: statedM ?? LONE_GATE_SPACING_M };
  const meanM = (rangesM[gateCount - 1] - firstGateM) / (gateCount - 1);
  const gateSpacingM = statedM && Math.abs(statedM - meanM) < 1e-6 * meanM ? statedM : meanM;
  const stray = rangesM.findIndex(
    (rangeM, gate) => !(Math.abs((rangeM - firstGateM) / gateSpacingM - gate) <= MAX_RANGE_ERROR_GATES),
  );
  if (stray < 0 && gateSpacingM > 0) return { firstGateM, gateSpacingM, gateCount };
  throw new InputError(
    file,
    `has gates that are not evenly spaced outwards, from gate ${Math.max(0, stray)}`,
    range.path,
  );
}

/** The rays from `first` up to `end` that say where they point. */
export function listRaysWithAngles(
  rays: Rays,
  first: number,
  end: number,
  warn: (message: string) => void,
): number[] {
  const all = Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
  const pointed = all.filter(
    (ray) => Math.abs(rays.azimuthDeg[ray]) <= 720 && Math.abs(rays.elevationDeg[ray]) <= 360,
  );
  if (pointed.length < all.length) warn('rays that have no azimuth or elevation are left out');
  return pointed;
}

/** All of a sweep but its fields. `mode` and `fixedAngleDeg` are worked out when the file lacks them. */
export function describeSweep(
  rays: Rays,
  chosen: readonly number[],
  axis: RangeAxis,
  stated: { readonly mode?: string; readonly fixedAngleDeg?: number },
  describe: (azimuthDeg: Float32Array) => SourceMetadata,
): Omit<Sweep, 'fields'> & { metadata: SourceMetadata } {
  const azimuthDeg = Float32Array.from(chosen, (ray) => compassDeg(rays.azimuthDeg[ray]));
  const elevationDeg = Float32Array.from(chosen, (ray) => signedElevationDeg(rays.elevationDeg[ray]));
  const mode = inferMode(stated.mode ?? '', azimuthDeg, elevationDeg);
  const measuredDeg = findMedian([...(mode === 'rhi' ? azimuthDeg : elevationDeg)]) ?? 0;
  const { fixedAngleDeg: statedDeg = measuredDeg } = stated;
  const fixedAngleDeg = Math.abs(statedDeg) <= 360 ? statedDeg : measuredDeg;
  const metadata = describe(azimuthDeg);
  const { inTransition, ...settings } = readSettings(metadata, chosen.length);
  return {
    geometry: {
      mode,
      fixedAngleDeg: mode === 'rhi' ? fixedAngleDeg : signedElevationDeg(fixedAngleDeg),
      rayCount: chosen.length,
      ...axis,
      azimuthDeg,
      elevationDeg,
      timeMs: Float64Array.from(chosen, (ray) => rays.timeMs[ray]),
      ...(inTransition && { inTransition }),
    },
    ...settings,
    metadata,
  };
}

export const isAtZenith = (elevationDeg: number): boolean => Math.abs(elevationDeg - 90) < MAX_TILT_DEG;

function inferMode(stated: string, azimuthDeg: Float32Array, elevationDeg: Float32Array): SweepMode {
  const known = parseSweepMode(stated);
  if (known) return known;
  if (elevationDeg.every(isAtZenith)) return 'pointing';
  const swingDeg = (anglesDeg: Float32Array): number =>
    anglesDeg.reduce((max, deg) => Math.max(max, Math.abs(wrapDeg(deg - anglesDeg[0]))), 0);
  return swingDeg(elevationDeg) > swingDeg(azimuthDeg) ? 'rhi' : 'ppi';
}
