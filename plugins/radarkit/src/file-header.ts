import { ByteCursor, createSite, positive } from '@echosift/bytes';
import type { IqCalibration, ScanInfo, Source, SweepMode } from '@echosift/core';
import { unhandledMode } from '@echosift/pulses';
import { CALIBRATION, DESCRIPTION, FILE, LAYOUTS, type Layout, SWEEP } from './layout.ts';
import { readWaveform, type Waveform } from './waveform.ts';

const DATA_TYPE = { raw: 1, filtered: 2 } as const;
const SCAN_TYPES = [undefined, 'ppi', 'rhi', 'pointing'] as const;
const SCAN_TYPE_SHIFT = 5;
/** RadarKit's calibration holds for samples this far apart. */
const REFERENCE_GATE_M = 150;

export interface FileHeader {
  readonly layout: Layout;
  readonly info: Omit<ScanInfo, 'startTimeMs'>;
  readonly waveform: Waveform;
  /** After the matched filter, as floats; else straight from the receiver, as integers. */
  readonly isFiltered: boolean;
  readonly gatesPerSample: number;
  /** One PRT, or the two that take turns. */
  readonly prtsS: readonly number[];
  readonly mode: SweepMode | undefined;
  readonly fixedAngleDeg: number | undefined;
  calibration(gateSizeM: number): IqCalibration;
}

export function readFileHeader(source: Source): FileHeader {
  const header = new ByteCursor(source.read(0, FILE.sizeBytes), 'little', source.name, 'file header');
  const version = header.at(FILE.version).u32();
  const layout = LAYOUTS[version];
  if (!layout)
    throw header.error(`is of RadarKit format ${version}; wanted ${Object.keys(LAYOUTS).join(', ')}`);
  const dataType = header.at(layout.dataType).u8();
  if (dataType !== DATA_TYPE.raw && dataType !== DATA_TYPE.filtered)
    throw header.error(`has the data type ${dataType}; wanted 1 (raw) or 2 (after the matched filter)`);
  const isFiltered = dataType === DATA_TYPE.filtered;
  const waveform = readWaveform(source, header, layout);
  if (waveform.hops) throw unhandledMode(source.name, 'frequency hopping', 'its waveform says so');
  if (waveform.needsCompression && !isFiltered)
    throw unhandledMode(
      source.name,
      'uncompressed coded pulses',
      'it holds chirps from before pulse compression. Use the .rkc file',
    );
  const mode = SCAN_TYPES[(header.at(layout.sweep + SWEEP.marker).u32() >> SCAN_TYPE_SHIFT) & 3];
  const fixedAngleDeg = header.at(layout.sweep + (mode === 'rhi' ? SWEEP.azimuth : SWEEP.elevation)).f32();
  return {
    layout,
    info: readInfo(header, layout, version),
    waveform,
    isFiltered,
    gatesPerSample: isFiltered
      ? Math.max(1, header.at(layout.description + DESCRIPTION.gatesPerSample).u16())
      : 1,
    prtsS: readPrtsS(header, layout),
    mode,
    fixedAngleDeg: mode && Number.isFinite(fixedAngleDeg) ? fixedAngleDeg : undefined,
    calibration: (gateSizeM) => (isFiltered ? readCalibration(header, layout, waveform, gateSizeM) : {}),
  };
}

function readPrtsS(header: ByteCursor, layout: Layout): number[] {
  const prtS = positive(header.at(layout.prt).f32());
  const secondS = positive(header.f32());
  if (!prtS) throw header.error('gives no PRT');
  return secondS && secondS !== prtS ? [prtS, secondS] : [prtS];
}

function readInfo(header: ByteCursor, { description }: Layout, version: number): FileHeader['info'] {
  const at = (offset: number): ByteCursor => header.at(description + offset);
  return {
    format: `RadarKit time series ${version}`,
    radarName: at(DESCRIPTION.name).text(DESCRIPTION.nameBytes) || undefined,
    site: createSite(
      at(DESCRIPTION.latitude).f64(),
      at(DESCRIPTION.longitude).f64(),
      at(DESCRIPTION.height).f32() || 0,
    ),
    wavelengthM: positive(at(DESCRIPTION.wavelength).f32()),
  };
}

/** RadarKit's reflectivity is the signal in dB plus these terms, so that of the noise is the base. */
function readCalibration(
  header: ByteCursor,
  layout: Layout,
  waveform: Waveform,
  gateSizeM: number,
): IqCalibration {
  const value = (offset: number, channel = 0): number =>
    header.at(layout.calibration + offset + 4 * channel).f32();
  const finite = (db: number): number | undefined => (Number.isFinite(db) ? db : undefined);
  const gainDb = waveform.sensitivityGainDb + 10 * Math.log10(gateSizeM / REFERENCE_GATE_M);
  const noiseDb = (channel: number): number => 10 * Math.log10(value(CALIBRATION.noise, channel));
  const baseDbz = (channel: number): number =>
    noiseDb(channel) + value(CALIBRATION.systemZ, channel) + value(CALIBRATION.filterZ, channel) - gainDb;
  return {
    noiseHDb: finite(noiseDb(0)),
    noiseVDb: finite(noiseDb(1)),
    baseHDbz: finite(baseDbz(0)),
    baseVDbz: finite(baseDbz(1)),
    zdrCorrectionDb: finite(value(CALIBRATION.systemZdr) + value(CALIBRATION.filterZdr)),
  };
}
