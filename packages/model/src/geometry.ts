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

const rhiAngles = new WeakMap<Geometry, Float32Array>();

/** The angle that changes during the sweep. On the far side of an RHI's zenith it is above 90 degrees. */
export function scanAnglesDeg(geometry: Geometry): Float32Array {
  if (geometry.mode !== 'rhi') return geometry.azimuthDeg;
  const anglesDeg = rhiAngles.get(geometry) ?? projectAnglesOnPlaneDeg(geometry);
  rhiAngles.set(geometry, anglesDeg);
  return anglesDeg;
}

/**
 * A tail radar, or an RHI that passes the zenith, may give the far side as the opposite azimuth. Each ray is
 * then projected on the plane of the scan: angle = atan2(sin el, cos el · cos Δaz), from -90 to 270 degrees.
 */
function projectAnglesOnPlaneDeg({
  azimuthDeg,
  elevationDeg,
  fixedAngleDeg,
  inTransition,
}: Geometry): Float32Array {
  const toRad = Math.PI / 180;
  const isApart = (aDeg: number, bDeg: number): boolean => Math.abs(wrapDeg(aDeg - bDeg)) > 90;
  // Near the zenith, the azimuth does not tell which side a ray is on.
  const lowRays = [...elevationDeg.keys()].filter(
    (ray) => Math.abs(elevationDeg[ray]) < 80 && !inTransition?.[ray],
  );
  const lowestDeg =
    azimuthDeg[lowRays.toSorted((a, b) => Math.abs(elevationDeg[a]) - Math.abs(elevationDeg[b]))[0]];
  if (!lowRays.some((ray) => isApart(azimuthDeg[ray], lowestDeg))) return elevationDeg;
  const nearSideDeg = isApart(lowestDeg, fixedAngleDeg) ? lowestDeg + 180 : lowestDeg;
  return elevationDeg.map((rayDeg, ray) => {
    const along = Math.cos(rayDeg * toRad) * Math.cos((azimuthDeg[ray] - nearSideDeg) * toRad);
    return 90 + wrapDeg(Math.atan2(Math.sin(rayDeg * toRad), along) / toRad - 90);
  });
}

/** The ray whose scan angle is closest to `angleDeg`. A ray in transition is taken only if there is no other. */
export function nearestRay(geometry: Geometry, angleDeg: number): number {
  const distancesDeg = scanAnglesDeg(geometry).map(
    (rayDeg, ray) => Math.abs(wrapDeg(rayDeg - angleDeg)) + (geometry.inTransition?.[ray] ? 360 : 0),
  );
  return distancesDeg.reduce((best, distance, ray) => (distance < distancesDeg[best] ? ray : best), 0);
}

/** The 4/3 earth model of standard refraction: the beam is straight over an earth of this radius. */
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
