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
  /**
   * 1 for a ray taken while the antenna moved between sweeps. Absent when there is none. Such rays are written
   * out with their flag and their values, and no step reads them.
   */
  readonly antennaTransition?: Uint8Array;
}

/** Which rays lie side by side, whatever order the file has them in. */
export interface RayLayout {
  /** Ray numbers by rising angle. A sector starts at its edge, even across north. */
  readonly order: Int32Array;
  /** Whether the last of `order` lies beside the first: only on a full circle. */
  readonly wraps: boolean;
  /** The usual angle between neighbours; 0 when the antenna is still. */
  readonly stepDeg: number;
}

/** A circle that lacks a ray or two is still a circle. */
const WIDEST_CLOSED_GAP_STEPS = 3.5;
const WIDEST_CLOSED_GAP_DEG = 90;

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

const layouts = new WeakMap<Geometry, RayLayout>();

/** Worked out once for a geometry. Do not change its `order`. */
export function rayLayout(geometry: Geometry): RayLayout {
  const layout = layouts.get(geometry) ?? layOutRays(geometry);
  layouts.set(geometry, layout);
  return layout;
}

function layOutRays(geometry: Geometry): RayLayout {
  const { mode, rayCount } = geometry;
  const rays = Array.from({ length: rayCount }, (_, ray) => ray);
  if (mode === 'pointing' || rayCount < 2) return { order: Int32Array.from(rays), wraps: false, stepDeg: 0 };

  const anglesDeg = scanAnglesDeg(geometry);
  rays.sort((a, b) => anglesDeg[a] - anglesDeg[b]);
  const gapsDeg = rays.slice(1).map((ray, before) => anglesDeg[ray] - anglesDeg[rays[before]]);
  if (mode === 'rhi') return { order: Int32Array.from(rays), wraps: false, stepDeg: usualGapDeg(gapsDeg) };

  gapsDeg.push(360 + anglesDeg[rays[0]] - anglesDeg[rays[rayCount - 1]]);
  const widest = gapsDeg.reduce((best, gapDeg, index) => (gapDeg > gapsDeg[best] ? index : best), 0);
  const stepDeg = usualGapDeg(gapsDeg.toSpliced(widest, 1));
  const wraps = gapsDeg[widest] <= Math.min(WIDEST_CLOSED_GAP_STEPS * stepDeg, WIDEST_CLOSED_GAP_DEG);
  const start = wraps ? 0 : widest + 1;
  return { order: Int32Array.from([...rays.slice(start), ...rays.slice(0, start)]), wraps, stepDeg };
}

function usualGapDeg(gapsDeg: readonly number[]): number {
  return gapsDeg.toSorted((a, b) => a - b)[(gapsDeg.length - 1) >> 1];
}

/** The ray whose scan angle is closest to `angleDeg`. */
export function nearestRay(geometry: Geometry, angleDeg: number): number {
  const distancesDeg = scanAnglesDeg(geometry).map((rayDeg) => Math.abs(wrapDeg(rayDeg - angleDeg)));
  return distancesDeg.reduce((best, distance, ray) => (distance < distancesDeg[best] ? ray : best), 0);
}

/** The beam bends as if it ran straight over an earth 4/3 as large. */
export const EFFECTIVE_EARTH_RADIUS_M = (4 / 3) * 6_371_000;

/** Of the beam's centre, above the antenna. */
export function beamHeightM(rangeM: number, elevationDeg: number): number {
  const radiusM = EFFECTIVE_EARTH_RADIUS_M;
  return (
    Math.sqrt(
      rangeM * rangeM + radiusM * radiusM + 2 * rangeM * radiusM * Math.sin((elevationDeg * Math.PI) / 180),
    ) - radiusM
  );
}
