import { type DamageLog, lazyFieldsOn, medianOf, rangeAxesOf, rayGeometry } from '@echosift/bytes';
import { compassDeg, type Reporter, type Sweep, type SweepMode, wrapDeg } from '@echosift/core';
import type { Ray } from './ray.ts';

/** Calibration, coplane, manual and idle sweeps are judged by how the antenna moved. */
const MODES: Readonly<Record<number, SweepMode>> = {
  1: 'ppi',
  3: 'rhi',
  4: 'pointing',
  5: 'pointing',
  8: 'ppi',
};
const STILL_DEG = 0.5;

/** One sweep, or one for each set of gates when the fields differ in that. */
export function sweepsOf(rays: readonly Ray[], file: string, damage: DamageLog, report: Reporter): Sweep[] {
  const place = `sweep number ${rays[0].sweep}`;
  const axes = rangeAxesOf(
    rays.map((ray) => ray.rows),
    { file, place, warn: damage.warn, note: (message) => report.note(message) },
  );
  const mode = MODES[rays[0].mode] ?? modeOfMotion(rays);
  const angles = { mode, fixedAngleDeg: fixedAngleDeg(rays, mode), ...rayGeometry(rays) };
  return axes.map((axis) => {
    const { gateCount, firstGateM, gateSpacingM } = axis;
    const rows = [...axis.fields.values()].flat().filter((row) => row !== undefined);
    const velocities = rows.filter((row) => row.nyquistMps !== undefined);
    if (rows.some((row) => row.isFlagged))
      report.warn('velocities carry a good-or-bad flag in their lowest bit, which is not applied');
    return {
      geometry: { ...angles, gateCount, firstGateM, gateSpacingM },
      nyquistMps: medianOf(velocities.map((row) => row.nyquistMps)),
      prtS: medianOf((velocities.length > 0 ? velocities : rows).map((row) => row.prtS)),
      fields: lazyFieldsOn(axis, 'uf'),
    };
  });
}

function modeOfMotion(rays: readonly Ray[]): SweepMode {
  const reachDeg = (angle: 'azimuthDeg' | 'elevationDeg'): number =>
    rays.reduce((most, ray) => Math.max(most, Math.abs(wrapDeg(ray[angle] - rays[0][angle]))), 0);
  const [turnDeg, riseDeg] = [reachDeg('azimuthDeg'), reachDeg('elevationDeg')];
  if (Math.max(turnDeg, riseDeg) < STILL_DEG) return 'pointing';
  return riseDeg > turnDeg ? 'rhi' : 'ppi';
}

function fixedAngleDeg(rays: readonly Ray[], mode: SweepMode): number {
  const statedDeg = rays[0].mode in MODES ? medianOf(rays.map((ray) => ray.fixedAngleDeg)) : undefined;
  const angleDeg =
    statedDeg ?? medianOf(rays.map((ray) => (mode === 'rhi' ? ray.azimuthDeg : ray.elevationDeg))) ?? 0;
  return mode === 'rhi' ? compassDeg(angleDeg) : wrapDeg(angleDeg);
}
