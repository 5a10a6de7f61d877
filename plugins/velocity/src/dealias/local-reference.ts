import { type Geometry, gateRangeM } from '@echosift/core';
import { linkRays, NO_RAY } from '@echosift/gates';
import { type BeamPoint, beamPoint } from './wind-model.ts';

/** The window in which unfolded gates are looked for reaches this far from its centre. */
const REACH_RAYS = 2;
const REACH_GATES = 3;
/** The fitted wind counts as much as this share of one adjacent gate. */
const WIND_WEIGHT = 0.05;
/** The fitted wind is smooth, so it is computed once for a tile of this size. */
const TILE_DEG = 4;
const TILE_M = 4000;

/**
 * Gives the velocity to expect at a gate: the mean of the unfolded gates around it, weighted by 1 / distance², or the
 * fitted wind where there are none. It sees later changes to `unfoldedMps`.
 */
export function createLocalReference(
  geometry: Geometry,
  unfoldedMps: Float32Array,
  windMps: (point: BeamPoint) => number,
): (ray: number, gate: number) => number {
  const { gateCount } = geometry;
  const { previous, next } = linkRays(geometry);
  const tiledWindMps = tileWind(geometry, windMps);
  return (ray, gate) => {
    const lastGate = Math.min(gate + REACH_GATES, gateCount - 1);
    let sumMps = 0;
    let weights = 0;
    let other = ray;
    let rays = 0;
    for (; rays > -REACH_RAYS && previous[other] !== NO_RAY; rays--) other = previous[other];
    for (; rays <= REACH_RAYS && other !== NO_RAY; rays++, other = next[other]) {
      for (let near = Math.max(0, gate - REACH_GATES); near <= lastGate; near++) {
        const valueMps = unfoldedMps[other * gateCount + near];
        if (Number.isNaN(valueMps) || (other === ray && near === gate)) continue;
        const weight = 1 / (2 * rays * rays + (near - gate) ** 2);
        sumMps += weight * valueMps;
        weights += weight;
      }
    }
    if (weights >= 1) return sumMps / weights;
    return (sumMps + WIND_WEIGHT * tiledWindMps(ray, gate)) / (weights + WIND_WEIGHT);
  };
}

function tileWind(
  geometry: Geometry,
  windMps: (point: BeamPoint) => number,
): (ray: number, gate: number) => number {
  const { mode, azimuthDeg, elevationDeg } = geometry;
  const tiles = new Map<number, number>();
  return (ray, gate) => {
    // In an RHI a degree spans much more wind than in a PPI.
    const sector = Math.round(mode === 'rhi' ? elevationDeg[ray] + 360 : azimuthDeg[ray] / TILE_DEG);
    const rangeM = gateRangeM(geometry, gate);
    const key = Math.floor(rangeM / (mode === 'ppi' ? TILE_M : TILE_M / 8)) * 1024 + sector;
    const tileMps = tiles.get(key) ?? windMps(beamPoint(rangeM, azimuthDeg[ray], elevationDeg[ray]));
    tiles.set(key, tileMps);
    return tileMps;
  };
}
