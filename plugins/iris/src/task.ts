import { ByteCursor, createSite, positive } from '@echosift/bytes';
import type { InstrumentParameters, Reporter, ScanInfo, Source, SweepMode } from '@echosift/core';
import { BIN4_DEG, INGEST, PRODUCT, RAW_PRODUCT, RECORD_BYTES, STRUCTURE_IDS } from './layout.ts';

/** Manual scans and scans from a file of angles are judged by how the antenna moved. */
const MODES: Readonly<Record<number, SweepMode>> = { 1: 'ppi', 2: 'rhi', 4: 'ppi' };
/** The flag is 0 for one PRF, and 1, 2 or 3 for the ratios 2:3, 3:4 and 4:5. */
const MAX_MULTI_PRF = 3;
const ALTERNATING_POLARISATION = 2;
const TIME_BITS = { milliseconds: 0x3ff, summer: 0x400, universal: 0x800 } as const;

/** What the first two records say of every sweep. */
export interface Task {
  readonly info: ScanInfo;
  readonly fileBytes: number;
  /** The numbers of the data types, in the order that each ray has them. */
  readonly types: readonly number[];
  readonly mode: SweepMode | undefined;
  readonly gateCount: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  readonly prtS: number | undefined;
  readonly singlePrfNyquistMps: number | undefined;
  readonly nyquistMps: number | undefined;
  readonly instrument: InstrumentParameters;
  readonly minutesWest: number;
}

export function readTask(source: Source, report: Reporter): Task {
  const [product, ingest] = ['product header', 'ingest header'].map(
    (place, record) =>
      new ByteCursor(source.read(record * RECORD_BYTES, RECORD_BYTES), 'little', source.name, place),
  );
  checkKind(product, ingest);
  const minutesWest = ingest.at(INGEST.minutesWest).i16();
  const info = readScanInfo(ingest, minutesWest);
  return {
    info,
    minutesWest,
    fileBytes: product.at(PRODUCT.fileBytes).i32(),
    types: readDataTypes(ingest),
    mode: MODES[ingest.at(INGEST.scanMode).u16()],
    ...readRangeAxis(product, ingest),
    ...readPulseTiming(ingest, info.wavelengthM, report),
  };
}

/** A ymds_time, which may be in the radar's own zone. Undefined unless it is a date. */
export function readTimeMs(cursor: ByteCursor, minutesWest: number): number | undefined {
  const [seconds, bits, year, month, day] = [
    cursor.i32(),
    cursor.u16(),
    cursor.i16(),
    cursor.i16(),
    cursor.i16(),
  ];
  if (!(year >= 1970 && year < 3000 && month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  const behindMinutes = bits & TIME_BITS.universal ? 0 : minutesWest - (bits & TIME_BITS.summer ? 60 : 0);
  return Date.UTC(year, month - 1, day, 0, behindMinutes, seconds, bits & TIME_BITS.milliseconds);
}

function checkKind(product: ByteCursor, ingest: ByteCursor): void {
  if (product.at(0).u16() !== STRUCTURE_IDS.productHeader)
    throw product.error('is not that of a little-endian IRIS product; big-endian ones are not read');
  const type = product.at(PRODUCT.type).u16();
  if (type !== RAW_PRODUCT)
    throw product.error(`is of an IRIS product of type ${type}; only RAW (type ${RAW_PRODUCT}) holds sweeps`);
  if (ingest.length < RECORD_BYTES) throw ingest.error('is cut short');
  if (ingest.at(0).u16() !== STRUCTURE_IDS.ingestHeader) throw ingest.error('is missing or damaged');
}

function readDataTypes(ingest: ByteCursor): number[] {
  const types = INGEST.typeMaskWords.flatMap((offset, word) => {
    const mask = ingest.at(offset).u32();
    return Array.from({ length: 32 }, (_, bit) => ((mask >>> bit) & 1 ? [32 * word + bit] : [])).flat();
  });
  if (types.length === 0) throw ingest.error('lists no data types');
  return types;
}

function readRangeAxis(
  product: ByteCursor,
  ingest: ByteCursor,
): Pick<Task, 'gateCount' | 'firstGateM' | 'gateSpacingM'> {
  const gateCount = product.at(PRODUCT.gateCount).i32() || ingest.at(INGEST.gateCount).i16();
  const gateSpacingM = ingest.at(INGEST.gateSpacingCm).i32() / 100;
  if (gateCount <= 0 || gateSpacingM <= 0)
    throw ingest.error(`has ${gateCount} gates, ${gateSpacingM} m apart`);
  if (ingest.at(INGEST.variableSpacing).u16() !== 0)
    throw ingest.error('has gates whose spacing changes along the ray, which are not read');
  return { gateCount, gateSpacingM, firstGateM: ingest.at(INGEST.firstGateCm).i32() / 100 };
}

function readPulseTiming(
  ingest: ByteCursor,
  wavelengthM: number | undefined,
  report: Reporter,
): Pick<Task, 'prtS' | 'singlePrfNyquistMps' | 'nyquistMps' | 'instrument'> {
  const prfHz = positive(ingest.at(INGEST.prfHz).i32());
  const singlePrfNyquistMps = prfHz && wavelengthM && (prfHz * wavelengthM) / 4;
  const multiPrf = ingest.at(INGEST.multiPrf).u16();
  if (ingest.at(INGEST.polarisation).u16() === ALTERNATING_POLARISATION)
    report.warn(
      'H and V alternate: the Nyquist velocity, and velocities of 8 bits, are scaled by the full PRF',
    );
  return {
    prtS: prfHz && 1 / prfHz,
    instrument: readInstrument(ingest, multiPrf),
    singlePrfNyquistMps,
    nyquistMps:
      multiPrf > MAX_MULTI_PRF ? undefined : singlePrfNyquistMps && singlePrfNyquistMps * (multiPrf + 1),
  };
}

/** The pulse width is in hundredths of a microsecond, and the radar constants in hundredths of a dB. */
function readInstrument(ingest: ByteCursor, multiPrf: number): InstrumentParameters {
  const isDualPrf = multiPrf > 0 && multiPrf <= MAX_MULTI_PRF;
  return {
    ...(multiPrf === 0 && { prtMode: 'fixed' }),
    ...(isDualPrf && { prtMode: 'dual', prtRatio: (multiPrf + 1) / (multiPrf + 2) }),
    pulseWidthS: positive(ingest.at(INGEST.pulseWidth).i32() / 1e8),
    pulsesPerRay: positive(ingest.at(INGEST.sampleSize).i16()),
    radarConstantHDb: positive(ingest.at(INGEST.radarConstantH).i16() / 100),
    radarConstantVDb: positive(ingest.at(INGEST.radarConstantV).i16() / 100),
    receiverBandwidthHz: positive(1000 * ingest.at(INGEST.bandwidthKhz).u16()),
    peakPowerW: positive(ingest.at(INGEST.powerW).i32()),
    beamWidthVDeg: positive(BIN4_DEG * ingest.at(INGEST.beamWidthV).u32()),
  };
}

function readScanInfo(ingest: ByteCursor, minutesWest: number): ScanInfo {
  const startTimeMs = readTimeMs(ingest.at(INGEST.startTime), minutesWest);
  if (startTimeMs === undefined) throw ingest.error('has a start time that is not a date');
  const altitudeM =
    ingest.at(INGEST.altitudeCm).i32() / 100 ||
    ingest.at(INGEST.groundHeightM).i16() + ingest.at(INGEST.towerHeightM).i16();
  const taskName = ingest.at(INGEST.taskName).text(12);
  return {
    format: `IRIS RAW ${ingest.at(INGEST.version).text(8)}`.trim(),
    startTimeMs,
    radarName: ingest.at(INGEST.siteName).text(16) || undefined,
    site: createSite(
      ingest.at(INGEST.latitude).i32() * BIN4_DEG,
      ingest.at(INGEST.longitude).i32() * BIN4_DEG,
      altitudeM,
    ),
    // In hundredths of a centimetre.
    wavelengthM: positive(ingest.at(INGEST.wavelength).i32() / 10_000),
    beamWidthDeg: positive(ingest.at(INGEST.beamWidth).u32() * BIN4_DEG),
    attributes: taskName ? { scan_name: taskName } : undefined,
  };
}
