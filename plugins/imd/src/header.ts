// The header is a set of variables with one number each.
import { createSite, describePrfs, positive, wavelengthInMetres } from '@echosift/bytes';
import { InputError, type ScanInfo, type Sweep } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';

/** NetCDF fills what was never written with about 1e37. */
const MAX_WRITTEN = 1e30;
const LATEST_TIME_S = Date.UTC(2200, 0) / 1000;

export function readNumber({ root }: Container, name: string): number | undefined {
  const variable = root.variable(name);
  const value = variable?.holds === 'numbers' ? variable.numbers()[0] : undefined;
  return value !== undefined && Math.abs(value) < MAX_WRITTEN ? value : undefined;
}

/** Milliseconds since 1970 from seconds since then, or undefined for a fill value. */
export function toTimeMs(timeS: number | undefined): number | undefined {
  return timeS !== undefined && timeS > 0 && timeS < LATEST_TIME_S ? 1000 * timeS : undefined;
}

export function readScanInfo(file: Container): ScanInfo {
  const number = (name: string): number | undefined => readNumber(file, name);
  const startTimeMs = toTimeMs(number('esStartTime')) ?? toTimeMs(number('radialTime'));
  if (startTimeMs === undefined) throw new InputError(file.name, 'has no time in esStartTime or radialTime');
  return {
    format: 'IMD NetCDF',
    startTimeMs,
    site: createSite(number('siteLat'), number('siteLon'), number('siteAlt')),
    wavelengthM: wavelengthInMetres(number('waveLength')),
    beamWidthDeg: positive(number('beamWidthHori')),
  };
}

export function readSettings(file: Container): Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'> {
  const number = (name: string): number | undefined => positive(readNumber(file, name));
  const { prtS, ...pulsing } = describePrfs(number('highPRF'), number('lowPRF'), 'dual');
  const pulseWidthUs = number('pulseWidth');
  return {
    nyquistMps: number('nyquist'),
    prtS,
    instrument: {
      ...pulsing,
      pulseWidthS: pulseWidthUs && pulseWidthUs / 1e6,
      scanRateDegPerS: number('azimuthSpeed'),
      pulsesPerRay: number('sampleNum'),
      beamWidthVDeg: number('beamWidthVert'),
      radarConstantHDb: number('radarConst'),
    },
  };
}
