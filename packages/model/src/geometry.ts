import { wrapDeg } from './phase.ts';

/** `ppi` covers full circles and sectors alike. `pointing` is a still or vertical antenna. */
export type SweepMode = 'ppi' | 'rhi' | 'pointing';

export interface Geometry {
  readonly mode: SweepMode;
  /** The elevation of a PPI, the azimuth of an RHI. */
  readonly fixedAngleDeg: number;
  readonly rayCount: number;
  readonly gateCount: number;
  /** Range of the first gate's centre. May be zero or negative. */
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  /** Each ray's centre as measured, in the file's order. Azimuths lie in [0, 360). */
  readonly azimuthDeg: Float32Array;
  readonly elevationDeg: Float32Array;
  /** Milliseconds since 1970, UTC. */
  readonly timeMs: Float64Array;
  /** 1 for each ray that was measured while the antenna moved between sweeps. Steps see no values on it. */
  readonly inTransition?: Uint8Array;
}

export function gateRangeM(geometry: Geometry, gate: number): number {
  return geometry.firstGateM + gate * geometry.gateSpacingM;
}

/** Gates on each side of the centre in a window of this length: at least one. */
export function halfWindowGates(windowM: number, gateSpacingM: number): number {
  return Math.max(1, Math.round(windowM / gateSpacingM / 2));
}

/** The angle that changes during the sweep. */
export function scanAnglesDeg(geometry: Geometry): Float32Array {
  return geometry.mode === 'rhi' ? geometry.elevationDeg : geometry.azimuthDeg;
}

/** The ray whose scan angle is closest to `angleDeg`. A ray in transition is taken only if there is no other. */
export function nearestRay(geometry: Geometry, angleDeg: number): number {
  const distancesDeg = scanAnglesDeg(geometry).map(
    (rayDeg, ray) => Math.abs(wrapDeg(rayDeg - angleDeg)) + (geometry.inTransition?.[ray] ? 360 : 0),
  );
  return distancesDeg.reduce((best, distance, ray) => (distance < distancesDeg[best] ? ray : best), 0);
}

/** The beam bends as if it ran straight over an earth 4/3 as large. */
export const EFFECTIVE_EARTH_RADIUS_M = (4 / 3) * 6_371_000;

/** The height of the beam's centre above the antenna: h = √(r² + R² + 2 r R sin θ) − R, with R the effective radius. */
export function beamHeightM(rangeM: number, elevationDeg: number): number {
  const radiusM = EFFECTIVE_EARTH_RADIUS_M;
  return (
    Math.sqrt(
      rangeM * rangeM + radiusM * radiusM + 2 * rangeM * radiusM * Math.sin((elevationDeg * Math.PI) / 180),
    ) - radiusM
  );
}
