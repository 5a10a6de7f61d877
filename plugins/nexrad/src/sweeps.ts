import {
  buildRayGeometry,
  createLazyFields,
  type DamageLog,
  findMedian,
  groupByRangeAxis,
  type RangeAxis,
} from '@echosift/bytes';
import { type Reporter, SPEED_OF_LIGHT_MPS, type Sweep } from '@echosift/core';
import type { Cut } from './cuts.ts';
import type { Metadata } from './metadata.ts';

/** Further than this from the rays, the coverage pattern is not the one that was scanned. */
const MAX_POINTING_ERROR_DEG = 0.5;
const PERIODS_DEG = new Map([['PHI', 360]]);

export interface VolumeContext {
  readonly file: string;
  readonly metadata: Metadata;
  readonly damage: DamageLog;
  readonly report: Reporter;
}

/** One sweep, or one for each set of gates when the cut's moments differ in that. */
export function buildSweeps(cut: Cut, { file, metadata, damage, report }: VolumeContext): Sweep[] {
  const place = `cut ${cut[0].cut}`;
  const axes = groupByRangeAxis(
    cut.map((radial) => radial.rows),
    { file, place, warn: damage.reportLoss, note: (message) => report.note(message) },
  );
  const rays = {
    mode: 'ppi',
    fixedAngleDeg: fixedAngleDeg(cut, metadata),
    ...buildRayGeometry(cut),
  } as const;
  return axes.map((axis) => {
    const { gateCount, firstGateM, gateSpacingM } = axis;
    // A cut states the pulse rate of its Doppler moments; reflectivity on other gates has its own.
    const hasStatedRate = axes.length === 1 || axis.fields.has('VEL');
    return {
      geometry: { ...rays, gateCount, firstGateM, gateSpacingM },
      fields: createLazyFields(axis, 'nexrad', PERIODS_DEG),
      ...(hasStatedRate && readPulseTiming(cut, axis, report)),
    };
  });
}

function fixedAngleDeg(cut: Cut, { cutElevationsDeg }: Metadata): number {
  const measuredDeg = findMedian(cut.map((radial) => radial.elevationDeg)) ?? 0;
  const plannedDeg = cutElevationsDeg?.[cut[0].cut - 1];
  return plannedDeg !== undefined && Math.abs(plannedDeg - measuredDeg) <= MAX_POINTING_ERROR_DEG
    ? plannedDeg
    : measuredDeg;
}

function readPulseTiming(
  cut: Cut,
  axis: RangeAxis,
  report: Reporter,
): Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'> {
  const nyquistMps = findMedian(cut.map((radial) => radial.nyquistMps));
  const rangeM = findMedian(cut.map((radial) => radial.unambiguousRangeM));
  const toPrtS = (unambiguousM: number): number => (2 * unambiguousM) / SPEED_OF_LIGHT_MPS;
  const medians = { nyquistMps, prtS: rangeM && toPrtS(rangeM) };
  if (!axis.fields.has('VEL') || cut.every((radial) => radial.nyquistMps === nyquistMps)) return medians;
  report.note(
    'the Nyquist velocity changes with azimuth; each ray keeps its own, and the sweep has their median',
  );
  const instrument = {
    nyquistByRayMps: Float32Array.from(cut, (radial) => radial.nyquistMps ?? Number.NaN),
    prtByRayS: Float32Array.from(cut, (radial) => toPrtS(radial.unambiguousRangeM ?? Number.NaN)),
  };
  return { ...medians, instrument };
}
