// Where the antenna pointed, from the angles that signal processors record.
import { compassDeg, type Geometry, type SweepMode, wrapDeg } from '@echosift/model';
import { buildRayGeometry, findMedian } from './per-ray.ts';

const STILL_DEG = 0.5;

/**
 * The angles of a sweep. Elevations are brought into [-90, 270), so that 359.5 is below the horizon and
 * an RHI can pass the zenith. Without a stated mode, the antenna's motion gives mode and fixed angle.
 */
export function buildSweepAngles(
  rays: Parameters<typeof buildRayGeometry>[0],
  stated?: Pick<Geometry, 'mode'> & Partial<Pick<Geometry, 'fixedAngleDeg'>>,
): Omit<Geometry, 'gateCount' | 'firstGateM' | 'gateSpacingM'> {
  const angles = buildRayGeometry(
    rays.map((ray) => ({ ...ray, elevationDeg: toSignedElevationDeg(ray.elevationDeg) })),
  );
  const mode =
    stated?.mode ??
    inferModeFromMotion(measureSwingDeg(angles.azimuthDeg), measureSwingDeg(angles.elevationDeg));
  const fixedDeg =
    stated?.fixedAngleDeg ?? findMedian([...(mode === 'rhi' ? angles.azimuthDeg : angles.elevationDeg)]) ?? 0;
  if (mode === 'rhi') return { ...angles, mode, fixedAngleDeg: compassDeg(fixedDeg) };
  const isVertical = Math.abs(fixedDeg - 90) < STILL_DEG;
  return { ...angles, mode: isVertical ? 'pointing' : mode, fixedAngleDeg: toSignedElevationDeg(fixedDeg) };
}

function toSignedElevationDeg(elevationDeg: number): number {
  return elevationDeg - 360 * Math.floor((elevationDeg + 90) / 360);
}

function measureSwingDeg(anglesDeg: Float32Array): number {
  return anglesDeg.reduce((most, angleDeg) => Math.max(most, Math.abs(wrapDeg(angleDeg - anglesDeg[0]))), 0);
}

function inferModeFromMotion(turnDeg: number, riseDeg: number): SweepMode {
  if (Math.max(turnDeg, riseDeg) < STILL_DEG) return 'pointing';
  return riseDeg > turnDeg ? 'rhi' : 'ppi';
}
