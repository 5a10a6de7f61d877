import {
  compassDeg,
  EFFECTIVE_EARTH_RADIUS_M,
  emptyValues,
  type Geometry,
  gateRangeM,
} from '@echosift/model';
import { type Interval, type MapPoint, type Region, type RegionClass, regionClassCode } from './region.ts';

/** Angles are stored in single precision, so a ray on a region's edge must not fall outside by rounding. */
const ANGLE_TOLERANCE_DEG = 1e-4;
const DISTANCE_TOLERANCE_M = 1e-3;
const RADIANS_PER_DEG = Math.PI / 180;

/** The regions of one name in one sweep. */
export interface RegionRow {
  readonly name: string;
  readonly class: RegionClass;
  /** Indexes into a field's values, in rising order. */
  readonly gates: Int32Array;
}

/** The gates whose centres lie in the region, edges included, as rising indexes into a field's values. */
export function findRegionGates(region: Region, geometry: Geometry): number[] {
  const { azimuthDeg, elevationDeg, rangeM, polygonKm } = region;
  const gatesInRange = Array.from({ length: geometry.gateCount }, (_, gate) => gate).filter((gate) =>
    isWithin(gateRangeM(geometry, gate), rangeM, DISTANCE_TOLERANCE_M),
  );
  const found: number[] = [];
  for (let ray = 0; ray < geometry.rayCount; ray++) {
    if (azimuthDeg && !isInSector(geometry.azimuthDeg[ray], azimuthDeg)) continue;
    if (!isWithin(geometry.elevationDeg[ray], elevationDeg, ANGLE_TOLERANCE_DEG)) continue;
    for (const gate of gatesInRange)
      if (!polygonKm || isInPolygon(locateGate(geometry, ray, gate), polygonKm))
        found.push(ray * geometry.gateCount + gate);
  }
  return found;
}

export function selectRegions(regions: readonly Region[], sweepIndex: number): Region[] {
  return regions.filter(({ sweeps }) => sweeps?.includes(sweepIndex) ?? true);
}

/** The class code of each gate, and NaN outside the regions. Where regions overlap, the later one wins. */
export function rasteriseRegions(
  regions: readonly Region[],
  sweepIndex: number,
  geometry: Geometry,
): Float32Array {
  const codes = emptyValues(geometry.rayCount * geometry.gateCount);
  for (const region of selectRegions(regions, sweepIndex)) {
    const code = regionClassCode(region.class);
    for (const gate of findRegionGates(region, geometry)) codes[gate] = code;
  }
  return codes;
}

/** One row for each name. A gate that a later region gives another class is not in the row. */
export function findRegionRows(
  regions: readonly Region[],
  sweepIndex: number,
  geometry: Geometry,
): RegionRow[] {
  const codes = rasteriseRegions(regions, sweepIndex, geometry);
  const inSweep = selectRegions(regions, sweepIndex);
  return [...new Map(inSweep.map((region) => [region.name, region.class]))].map(([name, className]) => {
    const isInRow = new Uint8Array(codes.length);
    for (const region of inSweep.filter((each) => each.name === name))
      for (const gate of findRegionGates(region, geometry)) isInRow[gate] = 1;
    const code = regionClassCode(className);
    const gates: number[] = [];
    for (let gate = 0; gate < codes.length; gate++)
      if (isInRow[gate] && codes[gate] === code) gates.push(gate);
    return { name, class: className, gates: Int32Array.from(gates) };
  });
}

function isWithin(value: number, interval: Interval | undefined, tolerance: number): boolean {
  return !interval || (value >= interval[0] - tolerance && value <= interval[1] + tolerance);
}

function isInSector(azimuthDeg: number, [fromDeg, toDeg]: Interval): boolean {
  const widthDeg = toDeg - fromDeg >= 360 ? 360 : compassDeg(toDeg - fromDeg);
  return compassDeg(azimuthDeg - fromDeg + ANGLE_TOLERANCE_DEG) <= widthDeg + 2 * ANGLE_TOLERANCE_DEG;
}

/**
 * The distance along the ground is s = a atan(r cos e / (a + r sin e)), with a the 4/3 earth's radius.
 * A PPI is placed by its nominal elevation, as its picture is.
 */
function locateGate(geometry: Geometry, ray: number, gate: number): MapPoint {
  const elevationDeg = geometry.mode === 'ppi' ? geometry.fixedAngleDeg : geometry.elevationDeg[ray];
  const elevationRad = elevationDeg * RADIANS_PER_DEG;
  const rangeM = gateRangeM(geometry, gate);
  const arcRad = Math.atan2(
    rangeM * Math.cos(elevationRad),
    EFFECTIVE_EARTH_RADIUS_M + rangeM * Math.sin(elevationRad),
  );
  const groundKm = (EFFECTIVE_EARTH_RADIUS_M * arcRad) / 1000;
  const azimuthRad = geometry.azimuthDeg[ray] * RADIANS_PER_DEG;
  return [groundKm * Math.sin(azimuthRad), groundKm * Math.cos(azimuthRad)];
}

/** A point is inside when it is on an edge, or a line from it to the east crosses an odd number of edges. */
function isInPolygon([x, y]: MapPoint, corners: readonly MapPoint[]): boolean {
  const toleranceKm = DISTANCE_TOLERANCE_M / 1000;
  let isInside = false;
  for (let corner = 0, previous = corners.length - 1; corner < corners.length; previous = corner++) {
    const startX = corners[previous][0] - x;
    const startY = corners[previous][1] - y;
    const endX = corners[corner][0] - x;
    const endY = corners[corner][1] - y;
    const cross = startX * endY - startY * endX;
    const isBetweenEnds = startX * endX + startY * endY <= 0;
    if (isBetweenEnds && Math.abs(cross) <= toleranceKm * Math.hypot(endX - startX, endY - startY))
      return true;
    if (startY > 0 !== endY > 0 && cross > 0 === endY > startY) isInside = !isInside;
  }
  return isInside;
}
