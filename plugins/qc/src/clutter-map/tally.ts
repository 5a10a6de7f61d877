import { compassDeg, type Field, type Geometry, nearestRay, rayLayout, wrapDeg } from '@echosift/core';
import { type MapLayer, NEVER_MEASURED, nearestLayer } from './map.ts';

/** Sweeps that are closer than this are of one elevation. */
const SAME_ELEVATION_DEG = 0.15;
const MIN_STEP_DEG = 0.1;

interface LayerCounts extends Omit<MapLayer, 'percent' | 'sweepCount' | 'gateCount'> {
  sweepCount: number;
  /** One ring for each range, so that a longer sweep only appends. It counts, by ray, measurements and echoes. */
  readonly rings: { readonly measured: Uint32Array; readonly echoes: Uint32Array }[];
}

/** Counts, for each elevation, how often each place has echo. Its memory does not grow with the sweeps. */
export class EchoTally {
  private readonly counts: LayerCounts[] = [];
  private readonly aboveDbz: number;

  constructor(aboveDbz: number) {
    this.aboveDbz = Math.fround(aboveDbz);
  }

  /** Counts a PPI, and returns false for any other sweep. The first sweep at an elevation sets the layer's grid. */
  add(geometry: Geometry, reflectivity: Field): boolean {
    const { stepDeg } = rayLayout(geometry);
    if (geometry.mode !== 'ppi' || stepDeg === 0 || geometry.gateCount === 0) return false;
    let layer = nearestLayer(this.counts, geometry.fixedAngleDeg, SAME_ELEVATION_DEG);
    if (!layer) {
      layer = createEmptyLayer(geometry, stepDeg);
      this.counts.push(layer);
    }
    layer.sweepCount++;
    this.count(layer, geometry, matchRays(layer, geometry, stepDeg), reflectivity);
    return true;
  }

  layers(): MapLayer[] {
    return this.counts.map(toPercentages).sort((a, b) => a.elevationDeg - b.elevationDeg);
  }

  private count(layer: LayerCounts, geometry: Geometry, rays: Int32Array, { values, noEcho }: Field): void {
    const { rayCount, firstGateM, gateSpacingM, rings } = layer;
    // A file that never says "no echo" leaves such gates empty.
    const noEchoMarks = noEcho?.includes(1) ? noEcho : undefined;
    for (let ring = 0; ; ring++) {
      const gate = Math.round(
        (firstGateM + ring * gateSpacingM - geometry.firstGateM) / geometry.gateSpacingM,
      );
      if (gate >= geometry.gateCount) return;
      rings[ring] ??= { measured: new Uint32Array(rayCount), echoes: new Uint32Array(rayCount) };
      const { measured, echoes } = rings[ring];
      for (let ray = 0; gate >= 0 && ray < rayCount; ray++) {
        if (rays[ray] < 0) continue;
        const index = rays[ray] * geometry.gateCount + gate;
        if (!noEchoMarks || noEchoMarks[index] || !Number.isNaN(values[index])) measured[ray]++;
        if (values[index] > this.aboveDbz) echoes[ray]++;
      }
    }
  }
}

function createEmptyLayer(geometry: Geometry, stepDeg: number): LayerCounts {
  const { fixedAngleDeg, firstGateM, gateSpacingM, azimuthDeg } = geometry;
  const isCircle = rayLayout(geometry).wraps && 360 / geometry.rayCount >= MIN_STEP_DEG;
  const rayCount = isCircle ? geometry.rayCount : Math.round(360 / Math.max(stepDeg, MIN_STEP_DEG));
  const elevationDeg = Number(fixedAngleDeg.toFixed(2));
  const firstAzimuthDeg = Number(fitFirstAzimuthDeg(azimuthDeg, rayCount).toFixed(3));
  return { elevationDeg, sweepCount: 0, rayCount, firstAzimuthDeg, firstGateM, gateSpacingM, rings: [] };
}

/** Where evenly spaced rays must start to lie closest to the measured ones. */
function fitFirstAzimuthDeg(azimuthDeg: Float32Array, rayCount: number): number {
  const anglesRad = Array.from(azimuthDeg, (deg) => (deg * rayCount * Math.PI) / 180);
  const sumOverRays = (part: (rad: number) => number): number =>
    anglesRad.reduce((sum, rad) => sum + part(rad), 0);
  return compassDeg((Math.atan2(sumOverRays(Math.sin), sumOverRays(Math.cos)) * 180) / Math.PI) / rayCount;
}

/** For each ray of the layer, the sweep's nearest, or -1 outside its sector. */
function matchRays(
  { rayCount, firstAzimuthDeg }: LayerCounts,
  geometry: Geometry,
  stepDeg: number,
): Int32Array {
  return Int32Array.from({ length: rayCount }, (_, place) => {
    const azimuthDeg = firstAzimuthDeg + (place * 360) / rayCount;
    const ray = nearestRay(geometry, azimuthDeg);
    return Math.abs(wrapDeg(geometry.azimuthDeg[ray] - azimuthDeg)) <= 0.75 * stepDeg ? ray : -1;
  });
}

function toPercentages({ rings, ...grid }: LayerCounts): MapLayer {
  const gateCount = rings.length;
  const percent = new Uint8Array(grid.rayCount * gateCount);
  rings.forEach(({ measured, echoes }, gate) => {
    for (let ray = 0; ray < grid.rayCount; ray++) {
      percent[ray * gateCount + gate] =
        measured[ray] > 0 ? Math.round((100 * echoes[ray]) / measured[ray]) : NEVER_MEASURED;
    }
  });
  return { ...grid, gateCount, percent };
}
