import { createSite, DamageLog, peek, positive, wavelengthInMetres } from '@echosift/bytes';
import {
  InputError,
  LIMITS,
  type Reporter,
  type Scan,
  type ScanInfo,
  type ScanPart,
  type Source,
  type Sweep,
  type SweepMode,
} from '@echosift/core';
import type { XmlElement } from '@rgrove/parse-xml';
import { Blobs } from './blobs.ts';
import { findChild, readHeader, readNumber, readText, readTimeMs } from './header.ts';
import type { VolumeContext } from './rays.ts';
import { Slice } from './slice.ts';
import { readSweep } from './sweep.ts';

const MODES = new Map<string | undefined, SweepMode>([
  ['vol', 'ppi'],
  ['azi', 'ppi'],
  ['ele', 'rhi'],
  ['poi', 'pointing'],
]);

interface Contents {
  readonly info: ScanInfo;
  readonly mode: SweepMode;
  readonly scan: XmlElement | undefined;
  readonly slices: readonly Slice[];
  readonly endByte: number;
}

export function openVolume(source: Source, report: Reporter): Scan {
  const { info, mode, slices, endByte } = readContents(source);
  const { startTimeMs, wavelengthM } = info;
  const damage = new DamageLog(report);
  const blobs = new Blobs(source, endByte);
  const { first, all } = peek(
    readSweeps(slices, { file: source.name, mode, startTimeMs, wavelengthM, blobs, damage }),
  );
  if (!first) throw damage.refusal(source.name, 'holds no whole sweep');
  return { info, sweeps: all };
}

/**
 * The files of one scan differ in the time on `volume`, and only some have a high-accuracy time on `scan`. So
 * the key uses the plain date and time of `scan`.
 */
export function identifyVolume(source: Source): ScanPart {
  const { info, mode, slices, scan } = readContents(source);
  const started = ['date', 'time'].map((name) => readText(scan, name) ?? info.startTimeMs);
  const types = slices.flatMap(({ moments }) => moments.flatMap((moment) => readText(moment, 'type') ?? []));
  return {
    scanKey: JSON.stringify([info.radarName, info.site, mode, readText(scan, 'name'), started]),
    holds: [...new Set(types)],
  };
}

function* readSweeps(slices: readonly Slice[], volume: VolumeContext): Generator<Sweep> {
  for (const slice of slices) {
    const sweep = volume.damage.attempt('the sweep', () => readSweep(slice, volume));
    if (sweep) yield sweep;
  }
}

function readContents(source: Source): Contents {
  const { volume, endByte } = readHeader(source);
  const fault = (reason: string): InputError => new InputError(source.name, reason, 'XML header');
  const mode = MODES.get(readText(volume, 'type'));
  if (!mode)
    throw fault(`has the scan type "${readText(volume, 'type') ?? ''}"; wanted vol, azi, ele or poi`);
  const scan = findChild(volume, 'scan');
  const slices = Slice.listAll(scan, source.name);
  if (slices.length > LIMITS.sweepsPerScan)
    throw fault(`has ${slices.length} slices; the limit is ${LIMITS.sweepsPerScan}`);
  const timesMs = [scan, ...slices.map(({ data }) => data)].flatMap((element) => readTimeMs(element) ?? []);
  if (timesMs.length === 0) throw fault('has no scan with a date and a time');
  return { info: readScanInfo(volume, Math.min(...timesMs)), mode, scan, slices, endByte };
}

function readScanInfo(volume: XmlElement, startTimeMs: number): ScanInfo {
  const sensor = findChild(volume, 'sensorinfo') ?? findChild(volume, 'radarinfo');
  const names = {
    site_name: readText(sensor, 'name'),
    scan_name: readText(findChild(volume, 'scan'), 'name'),
  };
  return {
    format: `Rainbow ${readText(volume, 'version') ?? 5}`,
    startTimeMs,
    radarName: readText(sensor, 'id') ?? names.site_name,
    site: createSite(readNumber(sensor, 'lat'), readNumber(sensor, 'lon'), readNumber(sensor, 'alt')),
    wavelengthM: wavelengthInMetres(readNumber(sensor, 'wavelen')),
    beamWidthDeg: positive(readNumber(sensor, 'beamwidth')),
    attributes: Object.fromEntries(
      Object.entries(names).flatMap(([key, text]) => (text ? [[key, text]] : [])),
    ),
  };
}
