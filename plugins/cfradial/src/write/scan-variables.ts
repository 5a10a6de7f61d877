// The variables of the whole scan, which both versions have.
import { parseTimeMs } from '@echosift/bytes';
import {
  type InstrumentParameters,
  type MetadataValue,
  type ScanInfo,
  SPEED_OF_LIGHT_MPS,
} from '@echosift/core';
import { agree, getCarriedMetadata, toNumber, toNumbers, toText } from '@echosift/hdf5/write';
import type { SweepFrame } from './sweep-variables.ts';
import { isoSeconds, timeCoverageMs } from './times.ts';
import { along, scalar, VariableTable } from './variable-table.ts';

export interface ScanFrame {
  readonly table: VariableTable;
  /** `time_coverage_start` and `time_coverage_end`. */
  readonly start: string;
  readonly end: string;
  /** Whether only some of the source's sweeps are written. */
  readonly isSubset: boolean;
}

export function describeScan(scan: ScanInfo, frames: readonly SweepFrame[]): ScanFrame {
  const source = getCarriedMetadata(scan, 'cfradial');
  const table = new VariableTable();
  table.carry(source);
  table.delete('sweep_group_name');
  const isSubset = frames.length < (source?.sweepCount ?? 0);
  const [startMs, endMs] = timeCoverageMs(frames, scan.startTimeMs);
  // The source's own coverage stays while it holds all the rays. It has whole seconds.
  const cover = (name: string, rayMs: number, holds: (statedMs: number) => boolean): string => {
    const stated = toText(table.variables.get(name)) ?? '';
    const text = !isSubset && holds(parseTimeMs(stated) ?? Number.NaN) ? stated : isoSeconds(rayMs);
    table.set(name, scalar(text));
    return text;
  };
  const start = cover(
    'time_coverage_start',
    startMs,
    (statedMs) => statedMs < startMs + 1000 && startMs - statedMs < 60_000,
  );
  const end = cover(
    'time_coverage_end',
    endMs,
    (statedMs) => statedMs > endMs - 1000 && statedMs - endMs < 3_600_000,
  );
  table.setDefault('volume_number', scalar(Int32Array.of(0)));
  const platform = frames.find((frame) => frame.platform)?.platform;
  table.setDefault('platform_type', platform?.type ? scalar(platform.type) : undefined);
  table.setDefault('primary_axis', platform?.primaryAxis ? scalar(platform.primaryAxis) : undefined);
  describeSite(table, scan);
  describeFrequency(table, scan, frames);
  describeRadar(table, scan, frames);
  return { table, start, end, isSubset };
}

/** A profile may have moved the radar, so every copy of the position follows the scan's. */
function describeSite(table: VariableTable, { site }: ScanInfo): void {
  const coordinates = [
    ['latitude', 'lat', 'latitude', site?.latitudeDeg, 'degrees_north'],
    ['longitude', 'lon', 'longitude', site?.longitudeDeg, 'degrees_east'],
    ['altitude', 'alt', 'height', site?.altitudeM, 'meters'],
  ] as const;
  for (const [name, shortName, originName, value, units] of coordinates) {
    const variable = scalar(Float64Array.of(value ?? Number.NaN), { units, standard_name: name });
    if (value === undefined) table.setDefault(name, variable);
    if (value === undefined || toNumber(table.variables.get(name)) === value) continue;
    table.set(name, variable);
    if (table.variables.get(shortName)?.values.length === 1) table.set(shortName, variable);
    const origin = `${originName}_of_projection_origin`;
    if (table.variables.get('grid_mapping')?.attributes?.[origin])
      table.setAttributes('grid_mapping', { [origin]: value });
  }
}

function describeFrequency(
  table: VariableTable,
  { wavelengthM }: ScanInfo,
  frames: readonly SweepFrame[],
): void {
  table.setDefault('frequency', frames[0]?.table.variables.get('frequency'));
  for (const frame of frames) frame.table.delete('frequency');
  if (!wavelengthM) return;
  const statedHz = toNumbers(table.variables.get('frequency'));
  const frequencyHz = SPEED_OF_LIGHT_MPS / wavelengthM;
  const valuesHz = statedHz && agree(statedHz[0], frequencyHz) ? statedHz : Float64Array.of(frequencyHz);
  table.set('frequency', along('frequency', valuesHz, { units: 's-1', meta_group: 'instrument_parameters' }));
}

function describeRadar(table: VariableTable, scan: ScanInfo, frames: readonly SweepFrame[]): void {
  const first = (
    key: 'beamWidthVDeg' | 'antennaGainHDb' | 'antennaGainVDb' | 'receiverBandwidthHz',
  ): number | undefined =>
    frames.map(({ instrument }) => instrument?.[key]).find((value) => value !== undefined);
  const parameter = (value: number | undefined, units: string): MetadataValue | undefined =>
    value === undefined
      ? undefined
      : scalar(Float32Array.of(value), { units, meta_group: 'radar_parameters' });
  table.setDefault('radar_beam_width_h', parameter(scan.beamWidthDeg, 'degrees'));
  if (getCarriedMetadata(scan, 'cfradial')) return;
  table.setDefault('radar_beam_width_v', parameter(first('beamWidthVDeg'), 'degrees'));
  table.setDefault('radar_antenna_gain_h', parameter(first('antennaGainHDb'), 'dB'));
  table.setDefault('radar_antenna_gain_v', parameter(first('antennaGainVDb'), 'dB'));
  table.setDefault('radar_receiver_bandwidth', parameter(first('receiverBandwidthHz'), 's-1'));
  describeRadarConstant(table, frames, 'h', 'radarConstantHDb');
  describeRadarConstant(table, frames, 'v', 'radarConstantVDb');
}

/** xradar cannot open a file with more than one calibration, so constants that differ are written by sweep. */
function describeRadarConstant(
  table: VariableTable,
  frames: readonly SweepFrame[],
  channel: string,
  key: keyof InstrumentParameters & `radarConstant${string}`,
): void {
  const constantsDb = frames.map(({ instrument }) => instrument?.[key]);
  const attributes = { units: 'dB', meta_group: 'radar_calibration' };
  for (const [index, constantDb] of constantsDb.entries()) {
    if (constantDb === undefined) continue;
    const values = Float32Array.of(constantDb);
    if (new Set(constantsDb).size === 1)
      table.setDefault(`r_calib_radar_constant_${channel}`, along('r_calib', values, attributes));
    else frames[index].table.setDefault(`radar_constant_${channel}`, scalar(values, attributes));
  }
}
