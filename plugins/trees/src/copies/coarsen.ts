import { emptyValues, type Geometry } from '@echosift/core';
import { Covariance, toDecibels } from './covariance.ts';
import { MOMENTS, type Moment, type Planes } from './planes.ts';

export interface Coarsening {
  readonly rays: number;
  readonly gates: number;
  /** Whether gates are averaged, as a processor does, or thinned out, which keeps their noise. */
  readonly averages: boolean;
  /** Multiplies every range. Under 1, showers become smaller and shallower. */
  readonly rangeScale: number;
}

export function coarsenGeometry(geometry: Geometry, { rays, gates, rangeScale }: Coarsening): Geometry {
  const rayCount = Math.floor(geometry.rayCount / rays);
  const isKept = (_value: number, ray: number): boolean => ray % rays === 0 && ray < rayCount * rays;
  return {
    mode: geometry.mode,
    fixedAngleDeg: geometry.fixedAngleDeg,
    rayCount,
    gateCount: Math.floor(geometry.gateCount / gates),
    firstGateM: rangeScale * (geometry.firstGateM + ((gates - 1) * geometry.gateSpacingM) / 2),
    gateSpacingM: rangeScale * geometry.gateSpacingM * gates,
    azimuthDeg: geometry.azimuthDeg.filter(isKept),
    elevationDeg: geometry.elevationDeg.filter(isKept),
    timeMs: geometry.timeMs.filter(isKept),
  };
}

/** An averaged gate has echo when half of its parts do, and takes its label and velocity from the strongest. */
export function coarsen(fine: Planes, coarsening: Coarsening, geometry: Geometry): Planes {
  const { rays, gates, averages, rangeScale } = coarsening;
  const floorDb = fine.floorDb - 2 * toDecibels(rangeScale);
  if (rays * gates === 1) return { ...fine, geometry, floorDb };
  const count = geometry.rayCount * geometry.gateCount;
  const coarse: Planes = {
    geometry,
    floorDb,
    z: emptyValues(count),
    labels: emptyValues(count),
  };
  const pairs = [[fine.labels, coarse.labels]];
  for (const moment of Object.keys(MOMENTS) as Moment[]) {
    const plane = fine[moment];
    if (!plane) continue;
    const coarsePlane = coarse[moment] ?? emptyValues(count);
    if (moment !== 'z') coarse[moment] = coarsePlane;
    pairs.push([plane, coarsePlane]);
  }
  const offsets = Array.from(
    { length: averages ? rays * gates : 1 },
    (_, at) => Math.floor(at / gates) * fine.geometry.gateCount + (at % gates),
  );
  const sum = new Covariance();
  for (let gate = 0; gate < count; gate++) {
    const ray = Math.floor(gate / geometry.gateCount);
    const first = ray * rays * fine.geometry.gateCount + (gate - ray * geometry.gateCount) * gates;
    let strongest = first;
    let echoCount = 0;
    for (let at = 0; at < offsets.length; at++) {
      const part = first + offsets[at];
      if (Number.isNaN(fine.z[part])) continue;
      if (echoCount++ === 0 || fine.z[part] > fine.z[strongest]) strongest = part;
    }
    if (2 * echoCount < offsets.length) continue;
    for (const pair of pairs) pair[1][gate] = pair[0][strongest];
    if (!averages) continue;
    sum.clear();
    for (const offset of offsets) sum.addGate(fine, first + offset);
    sum.store(coarse, gate);
    coarse.z[gate] -= toDecibels(offsets.length);
  }
  return coarse;
}
