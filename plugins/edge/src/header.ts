// The header is the file's attributes. Most come as a pair, such as `PRF-value` and `PRF-unit`.
import { createSite, findMedian, positive, wavelengthInMetres } from '@echosift/bytes';
import { InputError, type ScanInfo, type Sweep } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';

const LATEST_TIME_S = Date.UTC(2200, 0) / 1000;

export function readScanInfo({ name, root: { attributes } }: Container): ScanInfo {
  const timeS = (attributes.number('Time') ?? 0) + (attributes.number('FractionalTime') ?? 0);
  if (!(timeS > 0 && timeS < LATEST_TIME_S)) throw new InputError(name, 'lacks a usable Time attribute');
  const scanName = attributes.text('vcp-value');
  return {
    format: attributes.has('ConversionPlugin') ? 'EDGE NetCDF' : 'WDSS-II NetCDF',
    startTimeMs: Math.round(1000 * timeS),
    radarName: attributes.text('radarName-value', 'radarName'),
    site: createSite(
      attributes.number('LatitudeDouble', 'Latitude'),
      attributes.number('LongitudeDouble', 'Longitude'),
      attributes.number('Height'),
    ),
    wavelengthM: wavelengthInMetres(attributes.number('Wavelength-value', 'Wavelength')),
    attributes: scanName ? { scan_name: scanName } : undefined,
  };
}

export function readSettings({ root }: Container): Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'> {
  const number = (...names: string[]): number | undefined => positive(root.attributes.number(...names));
  const byRayMps = Array.from(root.variable('NyquistVelocity')?.numbers() ?? [], positive);
  const nyquistMps = findMedian(byRayMps) ?? number('NyquistVelocity-value', 'Nyquist_Vel-value');
  const raysDiffer = byRayMps.some((rayMps) => rayMps !== undefined && rayMps !== nyquistMps);
  const prfHz = number('PRF-value');
  const pulseWidthUs = number('PulseWidth-value');
  return {
    nyquistMps,
    prtS: prfHz && 1 / prfHz,
    instrument: {
      pulseWidthS: pulseWidthUs && pulseWidthUs / 1e6,
      nyquistByRayMps: raysDiffer ? Float32Array.from(byRayMps, (rayMps) => rayMps ?? Number.NaN) : undefined,
    },
  };
}
