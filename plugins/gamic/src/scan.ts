import {
  createSite,
  DamageLog,
  findMedian,
  middleAzimuthDeg,
  parseTimeMs,
  positive,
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
import { readMoment } from './moments.ts';
import { dateRays } from './ray-times.ts';

const NONE = new Attributes();
const MICROSECONDS_PER_MS = 1000;

export function openGamic({ name: file, root, truncation }: Container, report: Reporter): Scan {
  const log = new DamageLog(report);
  if (truncation) log.reportLoss(`the file ${truncation}`);
  const info = readScanInfo(file, root);
  const read = (name: string): Sweep => {
    const scan = root.group(name);
    if (!scan) throw new InputError(file, 'is not a group', `/${name}`);
    return readSweep(file, scan, info, log, report);
  };
  const names = numberedMembers(root, 'scan');
  const statedCount = groupAttributes(root, 'what').number('sets') ?? 0;
  if (names.length < statedCount)
    log.reportLoss(`the file holds ${names.length} of its ${statedCount} sweeps`);
  return { info, sweeps: log.readSweeps(file, names, read) };
}

function groupAttributes(group: Group | undefined, name: string): Attributes {
  return group?.group(name)?.attributes ?? NONE;
}

function readScanInfo(file: string, root: Group): ScanInfo {
  const [what, where, how] = ['what', 'where', 'how'].map((name) => groupAttributes(root, name));
  const firstHow = groupAttributes(root.group('scan0'), 'how');
  // The volume's own date is that of its end.
  const startTimeMs = parseTimeMs(firstHow.text('timestamp')) ?? parseTimeMs(what.text('date'));
  if (startTimeMs === undefined) throw new InputError(file, 'gives no time', '/scan0/how/timestamp');
  return {
    format: 'GAMIC HDF5',
    startTimeMs,
    radarName: how.text('site_name', 'host_name'),
    site: createSite(where.number('lat'), where.number('lon'), where.number('height')),
    wavelengthM: wavelengthInMetres(firstHow.number('radar_wave_length') ?? how.number('radar_wave_length')),
    beamWidthDeg: positive(how.number('azimuth_beam')),
  };
}

function readSweep(
  file: string,
  scan: Group,
  { wavelengthM, startTimeMs }: ScanInfo,
  log: DamageLog,
  report: Reporter,
): Sweep {
  const how = Attributes.layered([
    groupAttributes(scan, 'how'),
    groupAttributes(scan.group('how'), 'extended'),
  ]);
  const asStored = readGeometry(file, scan, how);
  const geometry = { ...asStored, timeMs: dateRays(asStored, how, startTimeMs, report) };
  const found = numberedMembers(scan, 'moment_').flatMap(
    (name) => log.attempt('a moment', () => readMoment(file, scan, name, geometry)) ?? [],
  );
  if (found.length === 0) throw new InputError(file, 'has no moment that can be read', scan.path);
  const prfHz = positive(how.number('PRF'));
  // `unfolding` counts the extra Nyquist intervals that a second PRF gives.
  const unfolding = how.number('unfolding') ?? 0;
  const unfoldedMps = wavelengthM && prfHz && ((wavelengthM * prfHz) / 4) * (1 + unfolding);
  return {
    geometry,
    prtS: prfHz && 1 / prfHz,
    nyquistMps: positive(how.number('nyquist_velocity') ?? unfoldedMps),
    instrument: {
      ...(unfolding > 0 && { prtMode: 'dual', prtRatio: (unfolding + 1) / (unfolding + 2) }),
      // `pulse_width` is only an index into the radar's list of widths.
      pulseWidthS: positive((how.number('pulse_width_us', 'pulse_width_mks') ?? 0) / 1e6),
      scanRateDegPerS: positive(how.number('scan_speed')),
      pulsesPerRay: positive(how.number('time_samples')),
    },
    fields: nameFields(found, 'gamic'),
  };
}

function readGeometry(file: string, scan: Group, how: Attributes): Geometry {
  const columns = scan.variable('ray_header')?.columns();
  const column = (name: string): NumberArray => {
    const values = columns?.get(name);
    if (values?.every(Number.isFinite)) return values;
    throw new InputError(file, `gives no ${name} for each ray`, `${scan.path}/ray_header`);
  };
  const [azimuthStart, azimuthStop, elevationStart, elevationStop] = [
    'azimuth_start',
    'azimuth_stop',
    'elevation_start',
    'elevation_stop',
  ].map(column);
  const rayCount = azimuthStart.length;
  const timeUs = columns?.get('timestamp') ?? new Float64Array(rayCount).fill(Number.NaN);
  const gateCount = how.number('bin_count') ?? scan.variable('moment_0')?.shape[1] ?? 0;
  checkSweepSize(file, scan.path, rayCount, gateCount);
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
    groupAttributes(scan, 'what').text('scan_type')?.toUpperCase() ?? (how.has('elevation') ? 'PPI' : 'RHI');
  const mode = type === 'RHI' ? 'rhi' : type === 'POINT' ? 'pointing' : 'ppi';
  const [stated, measuredDeg] = mode === 'rhi' ? ['azimuth', azimuthDeg] : ['elevation', elevationDeg];
  return {
    mode,
    fixedAngleDeg: how.number(stated) ?? findMedian([...measuredDeg]) ?? 0,
    rayCount,
    gateCount,
    firstGateM: (how.number('range_start') ?? 0) + gateSpacingM / 2,
    gateSpacingM,
    azimuthDeg,
    elevationDeg,
    timeMs: Float64Array.from(timeUs, (microseconds) => microseconds / MICROSECONDS_PER_MS),
  };
}
