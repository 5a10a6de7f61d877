import { medianOf, parseTimeMs, positive } from '@echosift/bytes';
import { compassDeg, type Geometry, InputError, type Sweep, type SweepMode, wrapDeg } from '@echosift/core';
import type { Group, Variable } from '@echosift/hdf5/read';
import { valuesOf } from './coding.ts';

/** What a file, or a sweep's group, says of each of its rays. */
export interface Rays {
  readonly azimuthDeg: Float64Array;
  readonly elevationDeg: Float64Array;
  readonly timeMs: Float64Array;
  readonly nyquistMps?: Float64Array;
  readonly prtS?: Float64Array;
}

export type RangeAxis = Pick<Geometry, 'firstGateM' | 'gateSpacingM' | 'gateCount'>;

const MS_PER_UNIT: Readonly<Record<string, number>> = {
  nano: 1e-6,
  micro: 1e-3,
  milli: 1,
  sec: 1e3,
  s: 1e3,
  min: 6e4,
  hour: 36e5,
  day: 864e5,
};
/** Single precision rounds far ranges by a few centimetres. */
const MAX_RANGE_ERROR_GATES = 0.25;
const LONE_GATE_SPACING_M = 1;

export function textOf(group: Group, name: string): string | undefined {
  const variable = group.variable(name);
  return (variable?.holds === 'text' && variable.texts()[0]) || group.attributes.text(name);
}

export function raysOf(file: string, group: Group, root: Group): Rays {
  const required = (name: string): Float64Array => {
    const values = valuesOf(file, group.variable(name));
    if (values) return values;
    throw new InputError(file, `has no variable "${name}"`, group.path);
  };
  const azimuthDeg = required('azimuth');
  const forEachRay = (values: Float64Array | undefined): Float64Array | undefined => {
    if (values?.length === 1) return new Float64Array(azimuthDeg.length).fill(values[0]);
    return values?.length === azimuthDeg.length ? values : undefined;
  };
  const elevationDeg = forEachRay(required('elevation'));
  const timeMs = forEachRay(timesOf(file, group.variable('time'), root));
  if (!elevationDeg || !timeMs) {
    throw new InputError(
      file,
      `has ${azimuthDeg.length} azimuths, but not as many ${timeMs ? 'elevations' : 'times'}`,
      group.path,
    );
  }
  const optional = (name: string): Float64Array | undefined =>
    forEachRay(valuesOf(file, group.variable(name)));
  return {
    azimuthDeg,
    elevationDeg,
    timeMs,
    nyquistMps: optional('nyquist_velocity'),
    prtS: optional('prt'),
  };
}

function timesOf(file: string, time: Variable | undefined, root: Group): Float64Array {
  const [, unit = 's', since] = /^(\w+)(?: since (.*))?$/i.exec(time?.attributes.text('units') ?? '') ?? [];
  const stated = [since, textOf(root, 'time_reference'), textOf(root, 'time_coverage_start')];
  const originMs = stated.map(parseTimeMs).find((ms) => ms !== undefined);
  const [, msPerUnit] =
    Object.entries(MS_PER_UNIT).find(([start]) => unit.toLowerCase().startsWith(start)) ?? [];
  if (originMs === undefined || msPerUnit === undefined) {
    throw new InputError(
      file,
      'wanted units such as "seconds since 2020-01-31T12:00:00Z"',
      time?.path ?? '/time',
    );
  }
  return (valuesOf(file, time) ?? Float64Array.of(0)).map(
    (elapsed) => originMs + (Number.isFinite(elapsed) ? elapsed * msPerUnit : 0),
  );
}

export function metresOf(file: string, variable: Variable | undefined): Float64Array | undefined {
  const isInKm = /^(km|kilomet)/i.test(variable?.attributes.text('units') ?? '');
  return valuesOf(file, variable)?.map((length) => (isInKm ? 1000 * length : length));
}

/** Refuses gates that are not evenly spaced, as every step counts on that. */
export function rangeAxisOf(file: string, range: Variable, allM: Float64Array): RangeAxis {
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
export function pointedRays(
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
export function sweepFrame(
  rays: Rays,
  chosen: readonly number[],
  axis: RangeAxis,
  stated: { readonly mode?: string; readonly fixedAngleDeg?: number },
): Omit<Sweep, 'fields'> {
  const azimuthDeg = Float32Array.from(chosen, (ray) => compassDeg(rays.azimuthDeg[ray]));
  const elevationDeg = Float32Array.from(chosen, (ray) => rays.elevationDeg[ray]).map((deg) =>
    deg > 270 ? deg - 360 : deg,
  );
  const mode = modeOf(stated.mode ?? '', azimuthDeg, elevationDeg);
  const measuredDeg = medianOf([...(mode === 'rhi' ? azimuthDeg : elevationDeg)]) ?? 0;
  const { fixedAngleDeg = measuredDeg } = stated;
  const usual = (values?: Float64Array): number | undefined =>
    values && medianOf(chosen.map((ray) => positive(values[ray])));
  return {
    geometry: {
      mode,
      fixedAngleDeg: Math.abs(fixedAngleDeg) <= 360 ? fixedAngleDeg : measuredDeg,
      rayCount: chosen.length,
      ...axis,
      azimuthDeg,
      elevationDeg,
      timeMs: Float64Array.from(chosen, (ray) => rays.timeMs[ray]),
    },
    nyquistMps: usual(rays.nyquistMps),
    prtS: usual(rays.prtS),
  };
}

function modeOf(stated: string, azimuthDeg: Float32Array, elevationDeg: Float32Array): SweepMode {
  if (/rhi|elevation_surv/i.test(stated)) return 'rhi';
  if (/ppi|sector|azimuth_surv/i.test(stated)) return 'ppi';
  if (/point|idle|calib/i.test(stated)) return 'pointing';
  const swingDeg = (anglesDeg: Float32Array): number =>
    anglesDeg.reduce((most, deg) => Math.max(most, Math.abs(wrapDeg(deg - anglesDeg[0]))), 0);
  return swingDeg(elevationDeg) > swingDeg(azimuthDeg) ? 'rhi' : 'ppi';
}
