import {
  DamageLog,
  medianOf,
  middleAzimuthDeg,
  parseTimeMs,
  positive,
  siteAt,
  wavelengthInMetres,
} from '@echosift/bytes';
import {
  checkSweepSize,
  type Geometry,
  InputError,
  nameFields,
  type Reporter,
  type Scan,
  type ScanInfo,
  type Sweep,
  wrapDeg,
} from '@echosift/core';
import {
  Attributes,
  type Container,
  type Group,
  type NumberArray,
  numberedMembers,
} from '@echosift/hdf5/read';
import { momentOf } from './moments.ts';

const NONE = new Attributes();
const MICROSECONDS_PER_MS = 1000;

export function openGamic({ name: file, root, shortfall }: Container, report: Reporter): Scan {
  const log = new DamageLog(report);
  if (shortfall) log.warn(`the file ${shortfall}`);
  const info = infoOf(file, root);
  const read = (name: string): Sweep => {
    const scan = root.group(name);
    if (!scan) throw new InputError(file, 'is not a group', `/${name}`);
    return sweepOf(file, scan, info, log);
  };
  const names = numberedMembers(root, 'scan');
  const statedCount = attributesOf(root, 'what').number('sets') ?? 0;
  if (names.length < statedCount) log.warn(`the file holds ${names.length} of its ${statedCount} sweeps`);
  return { info, sweeps: log.sweepsOf(file, names, read) };
}

function attributesOf(group: Group | undefined, name: string): Attributes {
  return group?.group(name)?.attributes ?? NONE;
}

function infoOf(file: string, root: Group): ScanInfo {
  const [what, where, how] = ['what', 'where', 'how'].map((name) => attributesOf(root, name));
  const firstHow = attributesOf(root.group('scan0'), 'how');
  // The volume's own date is that of its end.
  const startTimeMs = parseTimeMs(firstHow.text('timestamp')) ?? parseTimeMs(what.text('date'));
  if (startTimeMs === undefined) throw new InputError(file, 'gives no time', '/scan0/how/timestamp');
  return {
    format: 'GAMIC HDF5',
    startTimeMs,
    radarName: how.text('site_name', 'host_name'),
    site: siteAt(where.number('lat'), where.number('lon'), where.number('height')),
    wavelengthM: wavelengthInMetres(firstHow.number('radar_wave_length') ?? how.number('radar_wave_length')),
    beamWidthDeg: positive(how.number('azimuth_beam')),
  };
}

function sweepOf(file: string, scan: Group, { wavelengthM }: ScanInfo, log: DamageLog): Sweep {
  const how = Attributes.layered([attributesOf(scan, 'how'), attributesOf(scan.group('how'), 'extended')]);
  const geometry = geometryOf(file, scan, how);
  const found = numberedMembers(scan, 'moment_').flatMap(
    (name) => log.attempt('a moment', () => momentOf(file, scan, name, geometry)) ?? [],
  );
  if (found.length === 0) throw new InputError(file, 'has no moment that can be read', scan.path);
  const prfHz = positive(how.number('PRF'));
  // `unfolding` counts the extra Nyquist intervals that a second PRF gives.
  const unfoldedMps =
    wavelengthM && prfHz && ((wavelengthM * prfHz) / 4) * (1 + (how.number('unfolding') ?? 0));
  return {
    geometry,
    prtS: prfHz && 1 / prfHz,
    nyquistMps: positive(how.number('nyquist_velocity') ?? unfoldedMps),
    fields: nameFields(found, 'gamic'),
  };
}

function geometryOf(file: string, scan: Group, how: Attributes): Geometry {
  const columns = scan.variable('ray_header')?.columns();
  const column = (name: string): NumberArray => {
    const values = columns?.get(name);
    if (values?.every(Number.isFinite)) return values;
    throw new InputError(file, `gives no ${name} for each ray`, `${scan.path}/ray_header`);
  };
  const [azimuthStart, azimuthStop, elevationStart, elevationStop, time] = [
    'azimuth_start',
    'azimuth_stop',
    'elevation_start',
    'elevation_stop',
    'timestamp',
  ].map(column);
  const gateCount = how.number('bin_count') ?? scan.variable('moment_0')?.shape[1] ?? 0;
  checkSweepSize(file, scan.path, time.length, gateCount);
  const gateSpacingM = (how.number('range_step') ?? 0) * (how.number('range_samples') ?? 1);
  if (!(gateSpacingM > 0)) throw new InputError(file, 'gives no range_step', `${scan.path}/how`);
  const azimuthDeg = Float32Array.from(azimuthStart, (startDeg, ray) =>
    middleAzimuthDeg(startDeg, azimuthStop[ray]),
  );
  const elevationDeg = Float32Array.from(elevationStart, (startDeg, ray) => {
    const middleDeg = middleAzimuthDeg(startDeg, elevationStop[ray]);
    return middleDeg > 270 ? wrapDeg(middleDeg) : middleDeg;
  });
  const type =
    attributesOf(scan, 'what').text('scan_type')?.toUpperCase() ?? (how.has('elevation') ? 'PPI' : 'RHI');
  const mode = type === 'RHI' ? 'rhi' : type === 'POINT' ? 'pointing' : 'ppi';
  const [stated, measuredDeg] = mode === 'rhi' ? ['azimuth', azimuthDeg] : ['elevation', elevationDeg];
  return {
    mode,
    fixedAngleDeg: how.number(stated) ?? medianOf([...measuredDeg]) ?? 0,
    rayCount: time.length,
    gateCount,
    firstGateM: (how.number('range_start') ?? 0) + gateSpacingM / 2,
    gateSpacingM,
    azimuthDeg,
    elevationDeg,
    timeMs: Float64Array.from(time, (microseconds) => microseconds / MICROSECONDS_PER_MS),
  };
}
