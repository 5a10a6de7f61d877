import { ByteCursor, calendarTimeMs, createSite, describePrfs, positive, readWords } from '@echosift/bytes';
import type { ScanInfo, Source, Sweep } from '@echosift/core';
import { type BitField, DATA_TYPES } from './data-types.ts';
import { PPI_SCAN_TYPE, VOLUME, VOLUME_HEADER_BYTES } from './layout.ts';

export interface VolumeHeader {
  readonly info: ScanInfo;
  readonly settings: Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'>;
  readonly isPpi: boolean;
  readonly sweepCount: number;
  readonly gateSpacingM: number;
  readonly gateBytes: number;
  readonly bitFields: readonly BitField[];
}

export function readVolumeHeader(source: Source): VolumeHeader {
  const header = new ByteCursor(source.read(0, VOLUME_HEADER_BYTES), 'little', source.name, 'volume header');
  const word = (place: number): number => header.at(place).u16();
  if (header.text(4) !== 'ARFD')
    throw header.error('is not little-endian; big-endian Met Office files are not read');
  if (word(VOLUME.compression) !== 0)
    throw header.error(`states the compression ${word(VOLUME.compression)}; only uncompressed rays are read`);
  const dataType = word(VOLUME.dataType);
  const bitFields = DATA_TYPES.get(dataType);
  if (!bitFields)
    throw header.error(
      `has the Met Office data type ${dataType}; wanted ${[...DATA_TYPES.keys()].join(', ')}`,
    );
  const gateBytes = word(VOLUME.gateBytes);
  if (gateBytes % 2 !== 0 || bitFields.some(({ firstBit, bitCount }) => firstBit + bitCount > 8 * gateBytes))
    throw header.error(`has gates of ${gateBytes} bytes, which do not fit the data type ${dataType}`);
  const gateSpacingM = word(VOLUME.gateSpacingM);
  if (gateSpacingM === 0) throw header.error('has gates 0 m apart');

  const { prtS, ...pulsing } = describePrfs(word(VOLUME.firstPrfHz), word(VOLUME.secondPrfHz), 'staggered');
  const instrument = {
    ...pulsing,
    pulseWidthS: positive(word(VOLUME.pulseWidthNs) / 1e9),
    scanRateDegPerS: positive(word(VOLUME.rotationDegPerMinute) / 60),
  };
  return {
    info: readScanInfo(header),
    settings: { nyquistMps: positive(word(VOLUME.nyquistCmPerS) / 100), prtS, instrument },
    isPpi: word(VOLUME.scanType) === PPI_SCAN_TYPE,
    sweepCount: word(VOLUME.sweepCount),
    gateSpacingM,
    gateBytes,
    bitFields,
  };
}

function readScanInfo(header: ByteCursor): ScanInfo {
  const word = (place: number): number => header.at(place).i16();
  // Degrees, minutes and seconds each carry the sign.
  const degrees = (place: number): number => word(place) + word(place + 2) / 60 + word(place + 4) / 3600;
  const time = readWords(header.at(VOLUME.startTime), 6);
  const startTimeMs = calendarTimeMs(time);
  if (startTimeMs === undefined) throw header.error(`has the impossible time ${time.join(' ')}`);
  const wmoNumber = positive(1000 * word(VOLUME.wmoBlock) + (word(VOLUME.wmoStation) % 1000));
  const wmoId = wmoNumber?.toString().padStart(5, '0');
  return {
    format: `Met Office raw, type ${word(VOLUME.dataType)}`,
    startTimeMs,
    radarName: wmoId,
    site: createSite(degrees(VOLUME.latitude), degrees(VOLUME.longitude), word(VOLUME.altitudeM)),
    wavelengthM: positive(word(VOLUME.wavelengthMm) / 1000),
    beamWidthDeg: positive(word(VOLUME.beamWidthCentiDeg) / 100),
    attributes: wmoId ? { odim_source: `WMO:${wmoId}` } : undefined,
  };
}
