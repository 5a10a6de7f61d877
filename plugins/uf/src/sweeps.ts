import {
  buildSweepAngles,
  createLazyFields,
  type DamageLog,
  findMedian,
  groupByRangeAxis,
} from '@echosift/bytes';
import type { Reporter, Sweep, SweepMode } from '@echosift/core';
import type { Ray } from './ray.ts';

/** Calibration, coplane, manual and idle sweeps are judged by how the antenna moved. */
const MODES: Readonly<Record<number, SweepMode>> = {
  1: 'ppi',
  3: 'rhi',
  4: 'pointing',
  5: 'pointing',
  8: 'ppi',
};

/** One sweep, or one for each set of gates when the fields differ in that. */
export function buildSweeps(
  rays: readonly Ray[],
  file: string,
  damage: DamageLog,
  report: Reporter,
): Sweep[] {
  const place = `sweep number ${rays[0].sweep}`;
  const axes = groupByRangeAxis(
    rays.map((ray) => ray.rows),
    { file, place, warn: damage.reportLoss, note: (message) => report.note(message) },
  );
  const angles = buildSweepAngles(rays, readStatedAngles(rays));
  return axes.map((axis) => {
    const { gateCount, firstGateM, gateSpacingM } = axis;
    const rows = [...axis.fields.values()].flat().filter((row) => row !== undefined);
    const velocities = rows.filter((row) => row.nyquistMps !== undefined);
    if (rows.some((row) => row.isFlagged))
      report.warn('velocities carry a good-or-bad flag in their lowest bit, which is not applied');
    return {
      geometry: { ...angles, gateCount, firstGateM, gateSpacingM },
      nyquistMps: findMedian(velocities.map((row) => row.nyquistMps)),
      prtS: findMedian((velocities.length > 0 ? velocities : rows).map((row) => row.prtS)),
      fields: createLazyFields(axis, 'uf'),
    };
  });
}

function readStatedAngles(rays: readonly Ray[]): Parameters<typeof buildSweepAngles>[1] {
  const mode: SweepMode | undefined = MODES[rays[0].mode];
  return mode && { mode, fixedAngleDeg: findMedian(rays.map((ray) => ray.fixedAngleDeg)) };
}
