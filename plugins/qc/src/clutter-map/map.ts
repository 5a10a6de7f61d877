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

/** By position, or else by name. Undefined when the two have neither in common. */
export function isSameRadar(a: Radar, b: Radar): boolean | undefined {
  if (a.site && b.site) {
    const northDeg = a.site.latitudeDeg - b.site.latitudeDeg;
    const shrink = Math.cos((a.site.latitudeDeg * Math.PI) / 180);
    const eastDeg = wrapDeg(a.site.longitudeDeg - b.site.longitudeDeg) * shrink;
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
  const apartDeg = (layer: Layer): number => Math.abs(layer.elevationDeg - elevationDeg);
  return layers
    .filter((layer) => apartDeg(layer) <= toleranceDeg)
    .sort((a, b) => apartDeg(a) - apartDeg(b))[0];
}
