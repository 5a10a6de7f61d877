import { EFFECTIVE_EARTH_RADIUS_M, type Geometry, gateRangeM, scanAnglesDeg } from '@echosift/model';
import { createRayFinder, timeAxis } from './ray-finder.ts';

const EFFECTIVE_EARTH_RADIUS_KM = EFFECTIVE_EARTH_RADIUS_M / 1000;
const RADIANS_PER_DEG = Math.PI / 180;
const MAX_PPI_ELEVATION_DEG = 80;

/** `map` is km east and north, `section` km along the ground and up, `time` seconds and km of height or range. */
export type Plane = 'map' | 'section' | 'time';

export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** The index of the gate at a point of the plane, or -1. */
export type GateFinder = (x: number, y: number) => number;

export function choosePlane(geometry: Geometry): Plane {
  if (geometry.mode === 'rhi') return 'section';
  return geometry.mode === 'pointing' || isVertical(geometry) ? 'time' : 'map';
}

/** Ground distance and height of a point of a beam. */
function beamPointKm(rangeKm: number, elevationDeg: number): [groundKm: number, heightKm: number] {
  const across = rangeKm * Math.cos(elevationDeg * RADIANS_PER_DEG);
  const up = EFFECTIVE_EARTH_RADIUS_KM + rangeKm * Math.sin(elevationDeg * RADIANS_PER_DEG);
  return [
    EFFECTIVE_EARTH_RADIUS_KM * Math.atan2(across, up),
    Math.hypot(across, up) - EFFECTIVE_EARTH_RADIUS_KM,
  ];
}

/** Whether the beam points nearly straight up or down, so that range along it is shown as height. */
export function isVertical({ mode, fixedAngleDeg }: Geometry): boolean {
  return (
    mode !== 'rhi' &&
    Math.abs(Math.sin(fixedAngleDeg * RADIANS_PER_DEG)) > Math.sin(MAX_PPI_ELEVATION_DEG * RADIANS_PER_DEG)
  );
}

/** What the upright axis of the `time` plane shows of each km of range. */
function heightPerRange(geometry: Geometry): number {
  return isVertical(geometry) ? Math.sin(geometry.fixedAngleDeg * RADIANS_PER_DEG) : 1;
}

/** Where a gate's centre lies in the sweep's plane. */
export function gatePoint(geometry: Geometry, ray: number, gate: number): [x: number, y: number] {
  const rangeKm = gateRangeM(geometry, gate) / 1000;
  const plane = choosePlane(geometry);
  if (plane === 'time') return [timeAxis(geometry).centreS[ray], rangeKm * heightPerRange(geometry)];
  return projectBeamPlace(geometry, [scanAnglesDeg(geometry)[ray], rangeKm]);
}

/** An angle of the scan (azimuth on a map, elevation in a section) and a range along the beam. */
export type BeamPlace = readonly [angleDeg: number, rangeKm: number];

/** Where a place of the beam lies on a map or in a section. */
export function projectBeamPlace(geometry: Geometry, [angleDeg, rangeKm]: BeamPlace): [x: number, y: number] {
  if (choosePlane(geometry) === 'section') return beamPointKm(rangeKm, angleDeg);
  const [groundKm] = beamPointKm(rangeKm, geometry.fixedAngleDeg);
  return [groundKm * Math.sin(angleDeg * RADIANS_PER_DEG), groundKm * Math.cos(angleDeg * RADIANS_PER_DEG)];
}

/** The inverse of `projectBeamPlace`. */
export function findBeamPlace(geometry: Geometry, x: number, y: number): BeamPlace {
  if (choosePlane(geometry) === 'section') {
    const arcRad = x / EFFECTIVE_EARTH_RADIUS_KM;
    const across = (EFFECTIVE_EARTH_RADIUS_KM + y) * Math.sin(arcRad);
    const up = (EFFECTIVE_EARTH_RADIUS_KM + y) * Math.cos(arcRad) - EFFECTIVE_EARTH_RADIUS_KM;
    return [Math.atan2(up, across) / RADIANS_PER_DEG, Math.hypot(across, up)];
  }
  const arcRad = Math.sqrt(x * x + y * y) / EFFECTIVE_EARTH_RADIUS_KM;
  const rangeKm =
    (EFFECTIVE_EARTH_RADIUS_KM * Math.sin(arcRad)) /
    Math.cos(geometry.fixedAngleDeg * RADIANS_PER_DEG + arcRad);
  return [(Math.atan2(x, y) / RADIANS_PER_DEG + 360) % 360, rangeKm];
}

export function createGateFinder(geometry: Geometry): GateFinder {
  const { rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const gateAt = (ray: number, rangeKm: number): number => {
    const gate = Math.round((rangeKm * 1000 - firstGateM) / gateSpacingM);
    return ray >= 0 && ray < rayCount && gate >= 0 && gate < gateCount ? ray * gateCount + gate : -1;
  };
  const plane = choosePlane(geometry);
  if (plane === 'time') {
    const [axis, heightShare] = [timeAxis(geometry), heightPerRange(geometry)];
    return (x, y) => gateAt(axis.rayAt(x), y / heightShare);
  }

  const findRay = createRayFinder(geometry);
  return (x, y) => {
    const [angleDeg, rangeKm] = findBeamPlace(geometry, x, y);
    return gateAt(findRay(angleDeg), rangeKm);
  };
}
