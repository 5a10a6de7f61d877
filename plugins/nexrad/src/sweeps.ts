import { type DamageLog, loadRows, medianOf, type RangeAxis, rangeAxesOf } from '@echosift/bytes';
import {
  compassDeg,
  type Field,
  lazyField,
  nameFields,
  type Reporter,
  SPEED_OF_LIGHT_MPS,
  type Sweep,
} from '@echosift/core';
import type { Cut } from './cuts.ts';
import type { Metadata } from './metadata.ts';

/** Further than this from the rays, the coverage pattern is not the one that was scanned. */
const MOST_POINTING_ERROR_DEG = 0.5;

export interface VolumeContext {
  readonly file: string;
  readonly metadata: Metadata;
  readonly damage: DamageLog;
  readonly report: Reporter;
}

/** One sweep, or one for each set of gates when the cut's moments differ in that. */
export function sweepsOf(cut: Cut, { file, metadata, damage, report }: VolumeContext): Sweep[] {
  const place = `cut ${cut[0].cut}`;
  const axes = rangeAxesOf(
    cut.map((radial) => radial.rows),
    { file, place, warn: damage.warn },
  );
  if (axes.length === 0) damage.warn(`${place} has no moments and is left out`);
  if (axes.length > 1)
    report.note(
      'a cut whose moments differ in gate spacing gives a sweep for each spacing; nothing is resampled',
    );
  const rays = {
    mode: 'ppi',
    fixedAngleDeg: fixedAngleDeg(cut, metadata),
    rayCount: cut.length,
    azimuthDeg: Float32Array.from(cut, (radial) => compassDeg(radial.azimuthDeg)),
    elevationDeg: Float32Array.from(cut, (radial) => radial.elevationDeg),
    timeMs: Float64Array.from(cut, (radial) => radial.timeMs),
  } as const;
  return axes.map((axis) => {
    const { gateCount, firstGateM, gateSpacingM } = axis;
    // A cut states the pulse rate of its Doppler moments; reflectivity on other gates has its own.
    const hasStatedRate = axes.length === 1 || axis.fields.has('VEL');
    return {
      geometry: { ...rays, gateCount, firstGateM, gateSpacingM },
      fields: fieldsOn(axis),
      ...(hasStatedRate && pulseRate(cut, axis, report)),
    };
  });
}

function fixedAngleDeg(cut: Cut, { cutElevationsDeg }: Metadata): number {
  const measuredDeg = medianOf(cut.map((radial) => radial.elevationDeg)) ?? 0;
  const plannedDeg = cutElevationsDeg?.[cut[0].cut - 1];
  return plannedDeg !== undefined && Math.abs(plannedDeg - measuredDeg) <= MOST_POINTING_ERROR_DEG
    ? plannedDeg
    : measuredDeg;
}

function pulseRate(cut: Cut, axis: RangeAxis, report: Reporter): Pick<Sweep, 'nyquistMps' | 'prtS'> {
  const nyquistMps = medianOf(cut.map((radial) => radial.nyquistMps));
  const rangeM = medianOf(cut.map((radial) => radial.unambiguousRangeM));
  if (axis.fields.has('VEL') && cut.some((radial) => radial.nyquistMps !== nyquistMps)) {
    report.note('the Nyquist velocity changes with azimuth; each sweep has the median of its rays');
  }
  return { nyquistMps, prtS: rangeM && (2 * rangeM) / SPEED_OF_LIGHT_MPS };
}

function fieldsOn({ fields, gateCount }: RangeAxis): Map<string, Field> {
  const found = [...fields].map(([name, rows]) => ({
    name,
    field: lazyField({ unit: '', ...(name === 'PHI' && { periodDeg: 360 }) }, () =>
      loadRows(rows, gateCount),
    ),
  }));
  return nameFields(found, 'nexrad');
}
