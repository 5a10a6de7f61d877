import { type Reporter, type ScanInfo, SPEED_OF_LIGHT_MPS } from '@echosift/core';
import type { Cut } from './cuts.ts';
import type { Metadata } from './metadata.ts';
import { isTdwrPattern, type Radial } from './radial.ts';
import type { VolumeHeader } from './volume-header.ts';

const WSR_88D = { name: 'WSR-88D', wavelengthM: 0.107 };
const TDWR = { name: 'TDWR', wavelengthM: 0.0533 };

/** The United States and its islands, Korea, Okinawa, Taiwan and the Azores. Other radars use the format too. */
const WSR_88D_NAME = /^(K|P|R[KOC]|TJUA|LPLA)/;

export function buildScanInfo(
  header: VolumeHeader | undefined,
  metadata: Metadata,
  firstCut: Cut,
  report: Reporter,
): ScanInfo {
  const [first] = firstCut;
  const radarName = header?.radar ?? first.radar;
  const site = firstCut.find((radial) => radial.site)?.site;
  if (!site) report.note('the file does not say where the radar is; give its site in a radar profile');
  const isTdwr = header?.isTdwr || isTdwrPattern(first.pattern);
  const isWsr88d = first.isLegacy || WSR_88D_NAME.test(radarName ?? '');
  const statedM = isTdwr ? undefined : (metadata.wavelengthM ?? impliedWavelengthM(first));
  const model = isTdwr ? TDWR : isWsr88d ? WSR_88D : undefined;
  if (model && !statedM)
    report.note(
      `the file has no wavelength; that of a ${model.name}, ${(100 * model.wavelengthM).toFixed(1)} cm, is assumed`,
    );
  return {
    format: `${isTdwr ? 'TDWR' : 'NEXRAD'} Level II, message ${first.isLegacy ? 1 : 31}`,
    startTimeMs: first.timeMs,
    radarName,
    site,
    wavelengthM: statedM ?? model?.wavelengthM,
    beamWidthDeg: metadata.beamWidthDeg,
    attributes: first.pattern ? { scan_name: `VCP ${first.pattern}` } : undefined,
  };
}

/** At one pulse rate, the Nyquist velocity times the unambiguous range is c λ / 8. */
function impliedWavelengthM({ nyquistMps, unambiguousRangeM }: Radial): number | undefined {
  return nyquistMps && unambiguousRangeM && (8 * nyquistMps * unambiguousRangeM) / SPEED_OF_LIGHT_MPS;
}
