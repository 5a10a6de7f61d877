import { ByteCursor, calendarTimeMs, createSite, describePrfs, positive, readWords } from '@echosift/bytes';
import { type Source, SPEED_OF_LIGHT_MPS, type SweepMode } from '@echosift/core';
import { type Header, SCN, SCN_HEADER_BYTES, SCNX, SCNX_HEADER_BYTES } from './layout.ts';

/** All of Furuno's weather radars transmit near 9.4 GHz. SCN files do not state the frequency. */
const NOMINAL_WAVELENGTH_M = 0.0319;
const MODES: Readonly<Record<number, SweepMode>> = { 1: 'ppi', 2: 'rhi', 3: 'ppi', 4: 'ppi' };
const DEG_PER_S_PER_DECI_RPM = 0.6;

export function readHeader(source: Source): Header & { readonly headerBytes: number } {
  const header = new ByteCursor(source.read(0, SCNX_HEADER_BYTES), 'little', source.name, 'header');
  const headerBytes = header.u16();
  const version = header.u16();
  if ((version === 3 || version === 103) && headerBytes >= SCN_HEADER_BYTES)
    return { ...readScnHeader(header, version), headerBytes };
  if (version === 10 && headerBytes >= SCNX_HEADER_BYTES) return { ...readScnxHeader(header), headerBytes };
  throw header.error(
    `looks like Furuno's version ${version} in ${headerBytes} bytes; wanted SCN 3 or 103 in 80, or SCNX 10 in 156`,
  );
}

function readScnHeader(header: ByteCursor, version: number): Header {
  const word = (place: number): number => header.at(place).u16();
  // Only the degrees carry the sign. Seconds are stored in thousandths.
  const degrees = (place: number): number => {
    const whole = header.at(place).i16();
    return whole + (whole < 0 ? -1 : 1) * (word(place + 2) / 60 + word(place + 4) / 3_600_000);
  };
  const altitudeM = 100 * word(SCN.altitudeHectoM) + word(SCN.altitudeCm) / 100;
  const { prtS, ...pulsing } = describePrfs(
    word(SCN.firstPrfDeciHz) / 10,
    word(SCN.secondPrfDeciHz) / 10,
    'dual',
  );
  const scanRateDegPerS = positive(word(SCN.rotationDeciRpm) * DEG_PER_S_PER_DECI_RPM);
  return {
    info: {
      format: `Furuno SCN ${version}`,
      startTimeMs: requireTimeMs(header, readWords(header.at(SCN.startTime), 6)),
      site: createSite(degrees(SCN.latitude), degrees(SCN.longitude), altitudeM),
      wavelengthM: NOMINAL_WAVELENGTH_M,
    },
    settings: { prtS, instrument: { ...pulsing, scanRateDegPerS } },
    rayCount: word(SCN.rayCount),
    gateCount: word(SCN.gateCount),
    gateSpacingM: word(SCN.gateSpacingCm) / 100,
    azimuthOffsetDeg: word(SCN.azimuthOffsetCentiDeg) / 100,
    momentBits: word(SCN.moments),
  };
}

function readScnxHeader(header: ByteCursor): Header {
  const word = (place: number): number => header.at(place).u16();
  const long = (place: number): number => header.at(place).i32();
  const time = (place: number): number[] => [word(place), ...header.bytes(5)];
  const statedM = SPEED_OF_LIGHT_MPS / (1000 * long(SCNX.frequencyKHz));
  const wavelengthM = statedM > 0.025 && statedM < 0.0375 ? statedM : NOMINAL_WAVELENGTH_M;
  const scanRateDegPerS = positive(word(SCNX.rotationDeciRpm) * DEG_PER_S_PER_DECI_RPM);
  return {
    info: {
      format: 'Furuno SCNX 10',
      startTimeMs: requireTimeMs(header, time(SCNX.startTime)),
      radarName: String(word(SCNX.productNumber)).padStart(4, '0'),
      site: createSite(long(SCNX.latitude) / 1e5, long(SCNX.longitude) / 1e5, long(SCNX.altitudeCm) / 100),
      wavelengthM,
    },
    settings: readScnxSettings(header, wavelengthM, scanRateDegPerS),
    mode: MODES[word(SCNX.observationMode)],
    stopTimeMs: calendarTimeMs(time(SCNX.stopTime)),
    sweepNumber: word(SCNX.sweepsInVolume) > 1 ? word(SCNX.sweepNumber) : undefined,
    rayCount: word(SCNX.rayCount),
    gateCount: word(SCNX.gateCount),
    gateSpacingM: word(SCNX.gateSpacingM),
    azimuthOffsetDeg: word(SCNX.azimuthOffsetCentiDeg) / 100,
    momentBits: word(SCNX.moments),
  };
}

/**
 * No public reader gives the units of these numbers, so they count only where they agree with each other:
 * the Nyquist velocity is λ / (4 T) for one PRT, and λ / (4 (T₂ − T₁)) for two.
 */
function readScnxSettings(
  header: ByteCursor,
  wavelengthM: number,
  scanRateDegPerS?: number,
): Header['settings'] {
  const nyquistMps = header.at(SCNX.nyquistDeciMps).u16() / 10;
  const [firstHz, secondHz] = [SCNX.firstPrfDeciHz, SCNX.secondPrfDeciHz].map(
    (at) => header.at(at).u16() / 10,
  );
  for (const { prtS, ...pulsing } of [
    describePrfs(firstHz, 0, 'dual'),
    describePrfs(firstHz, secondHz, 'dual'),
  ]) {
    if (prtS === undefined) continue;
    const lagS = pulsing.prtRatio ? prtS / pulsing.prtRatio - prtS : prtS;
    if (Math.abs((4 * lagS * nyquistMps) / wavelengthM - 1) < 0.05)
      return { nyquistMps, prtS, instrument: { ...pulsing, scanRateDegPerS } };
  }
  return { instrument: { scanRateDegPerS } };
}

function requireTimeMs(header: ByteCursor, parts: readonly number[]): number {
  const timeMs = calendarTimeMs(parts);
  if (timeMs === undefined) throw header.error(`has the impossible time ${parts.join(' ')}`);
  return timeMs;
}
