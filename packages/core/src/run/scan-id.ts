import type { ScanInfo, Site } from '@echosift/model';
import { computeDigest } from '../pipeline/settings-files.ts';

const ID_DIGITS = 24;

/** The position to about 100 m, or else the name. The files of one scan may word the name differently. */
export function radarKey({
  site,
  radarName = '',
}: {
  readonly site?: Site;
  readonly radarName?: string;
}): string {
  const isPlaced =
    site && Number.isFinite(site.latitudeDeg) && (site.latitudeDeg !== 0 || site.longitudeDeg !== 0);
  return isPlaced ? `${site.latitudeDeg.toFixed(3)} ${site.longitudeDeg.toFixed(3)}` : radarName;
}

/** A scan is known by its radar and the second at which it starts. Outputs record this text, so it may never change. */
export function computeScanId(info: ScanInfo): string {
  return `echosift-scan-${computeDigest(`${radarKey(info)} ${Math.floor(info.startTimeMs / 1000)}`).slice(0, ID_DIGITS)}`;
}
