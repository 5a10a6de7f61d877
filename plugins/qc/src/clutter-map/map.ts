import { type ScanInfo, wrapDeg } from '@echosift/core';

export const NEVER_MEASURED = 255;

/** One elevation: a full circle of evenly spaced rays. */
export interface MapLayer {
  readonly elevationDeg: number;
  /** How many sweeps were counted. */
  readonly sweepCount: number;
  readonly rayCount: number;
  readonly gateCount: number;
  readonly firstAzimuthDeg: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  /** Ray by ray: in what percentage of the sweeps the place had echo, or `NEVER_MEASURED`. */
  readonly percent: Uint8Array;
}

export type Radar = Pick<ScanInfo, 'radarName' | 'site'>;

export interface ClutterMap extends Radar {
  readonly aboveDbz: number;
  readonly layers: readonly MapLayer[];
}

const METRES_PER_DEG = 111_195;
/** Formats round a position differently. */
const SAME_SITE_M = 200;

/** Compares positions, or else names. It is undefined when neither is known for both. */
export function isSameRadar(a: Radar, b: Radar): boolean | undefined {
  if (a.site && b.site) {
    const northDeg = a.site.latitudeDeg - b.site.latitudeDeg;
    const longitudeScale = Math.cos((a.site.latitudeDeg * Math.PI) / 180);
    const eastDeg = wrapDeg(a.site.longitudeDeg - b.site.longitudeDeg) * longitudeScale;
    return Math.hypot(northDeg, eastDeg) * METRES_PER_DEG <= SAME_SITE_M;
  }
  return a.radarName && b.radarName ? a.radarName === b.radarName : undefined;
}

export function radarLabel({ radarName = 'a radar', site }: Radar): string {
  return site ? `${radarName} at ${site.latitudeDeg.toFixed(3)}, ${site.longitudeDeg.toFixed(3)}` : radarName;
}

export function nearestLayer<Layer extends Pick<MapLayer, 'elevationDeg'>>(
  layers: readonly Layer[],
  elevationDeg: number,
  toleranceDeg: number,
): Layer | undefined {
  const distanceDeg = (layer: Layer): number => Math.abs(layer.elevationDeg - elevationDeg);
  return layers
    .filter((layer) => distanceDeg(layer) <= toleranceDeg)
    .sort((a, b) => distanceDeg(a) - distanceDeg(b))[0];
}
