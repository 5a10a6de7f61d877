import { createSite, DamageLog, positive, wavelengthInMetres } from '@echosift/bytes';
import {
  InputError,
  type Reporter,
  type Scan,
  type ScanInfo,
  type ScanPart,
  SPEED_OF_LIGHT_MPS,
  type Sweep,
} from '@echosift/core';
import { type Container, numberedMembers } from '@echosift/hdf5/read';
import { listFormerNames, listQuantities, readFields } from './fields.ts';
import { readGeometry } from './geometry.ts';
import { readInstrument } from './instrument.ts';
import { type Level, openLevel, readTimeMs } from './level.ts';
import { metadataReader } from './metadata.ts';

const NOT_POLAR = ['CVOL', 'IMAGE', 'COMP', 'XSEC', 'VP', 'PIC'];
const SWEEP_KEYS = ['elangle', 'az_angle', 'nrays', 'nbins', 'rstart', 'rscale'];

export function openOdim({ name: file, root, truncation }: Container, report: Reporter): Scan {
  const log = new DamageLog(report);
  if (truncation) log.reportLoss(`the file ${truncation}`);
  const top = openLevel(root);
  const object = top.what.text('object')?.toUpperCase();
  if (object && NOT_POLAR.includes(object)) {
    throw new InputError(
      file,
      `holds the product ${object}; wanted polar data, such as PVOL or SCAN`,
      '/what/object',
    );
  }
  const datasets = numberedMembers(root, 'dataset').flatMap(
    (name) => log.attempt('a sweep', () => openDataset(top, name)) ?? [],
  );
  const version = readVersion(top);
  const sweeps = groupBySweep(datasets, log);
  // A SCAN is one sweep of a volume by design, and our own excerpts state their own count.
  const statedCount = object === 'PVOL' ? ((datasets[0] ?? top).how.number('scan_count') ?? 0) : 0;
  if (datasets.length > 0 && datasets.length < statedCount && !top.how.has('echosift_format'))
    log.reportLoss(`the file holds ${sweeps.length} of its ${statedCount} sweeps`);
  const readMetadata = metadataReader(version, report);
  const metadata = { ...readMetadata(root), sweepCount: sweeps.length };
  const info = { ...readInfo(file, top, datasets[0] ?? top, version), metadata };

  function readSweep(parts: readonly Level[]): Sweep {
    const [{ how }] = parts;
    const geometry = readGeometry(parts[0], {
      file,
      version,
      startTimeMs: info.startTimeMs,
      warn: log.remark,
    });
    const described = parts.map((part) => ({
      ...part,
      metadata: { ...readMetadata(part.group, metadata), azimuthDeg: geometry.azimuthDeg },
    }));
    const fields = readFields({ file, geometry, log, readMetadata }, described);
    if (/^(true|1)$/i.test(how.text('malfunc') ?? '')) {
      const message = how.text('radar_msg');
      log.remark(`the radar reports a malfunction${message ? `: ${JSON.stringify(message)}` : ''}`);
    }
    const instrument = readInstrument(parts, geometry.rayCount, info.wavelengthM, version);
    return { geometry, ...instrument, fields, metadata: described[0].metadata };
  }
  return { info, sweeps: log.readSweeps(file, sweeps, readSweep) };
}

/** Files of one scan have the same radar, time and sweeps, and differ in their quantities. */
export function identifyOdim({ root }: Container): ScanPart | undefined {
  const top = openLevel(root);
  const datasets = numberedMembers(root, 'dataset').flatMap((name) => openDataset(top, name) ?? []);
  // The files of one scan may word their source differently, so it counts only when there is no site.
  const site = createSite(top.where.number('lat'), top.where.number('lon'), 0);
  const radar = site ? [site.latitudeDeg, site.longitudeDeg] : top.what.text('source');
  if (radar === undefined) return undefined;
  return {
    scanKey: JSON.stringify([radar, readTimeMs(top, ''), datasets.map(computeSweepKey)]),
    // The former names keep an output from being joined with its own input.
    holds: [
      ...new Set([
        ...datasets.flatMap(listQuantities),
        ...(top.how.has('echosift_format') ? datasets.flatMap(listFormerNames) : []),
      ]),
    ],
  };
}

function openDataset(top: Level, name: string): Level | undefined {
  const group = top.group.group(name);
  return group && openLevel(group, top);
}

function computeSweepKey(dataset: Level): string {
  return [readTimeMs(dataset, 'start'), ...SWEEP_KEYS.map((key) => dataset.where.number(key))].join();
}

/** Some writers give each quantity of a sweep a dataset of its own. */
function groupBySweep(datasets: readonly Level[], log: DamageLog): Level[][] {
  const sweeps: { key: string; quantities: string[]; parts: Level[] }[] = [];
  for (const dataset of datasets) {
    const key = log.attempt('a sweep', () => computeSweepKey(dataset));
    if (key === undefined) continue;
    const quantities = listQuantities(dataset);
    const mayJoin = quantities.length === 1 && dataset.how.number('echosift_format') === undefined;
    const same = sweeps.find(
      (sweep) => mayJoin && sweep.key === key && !sweep.quantities.includes(quantities[0]),
    );
    same?.quantities.push(...quantities);
    if (!same?.parts.push(dataset)) sweeps.push({ key, quantities, parts: [dataset] });
  }
  return sweeps.map(({ parts }) => parts);
}

/** Such as 2.2. A file that does not say is taken to be older than 2.4. */
function readVersion({ group, what }: Level): number | undefined {
  const stated = [group.attributes.text('Conventions'), what.text('version')].map((text) =>
    /(\d)[_.](\d)\s*$/.exec(text ?? ''),
  );
  const [, major, minor] = stated.find((match) => match !== null) ?? [];
  return major === undefined ? undefined : Number(`${major}.${minor}`);
}

function readInfo(file: string, top: Level, first: Level, version: number | undefined): ScanInfo {
  const { where, how } = first;
  const startTimeMs = readTimeMs(top, '') ?? readTimeMs(first, 'start');
  if (startTimeMs === undefined) throw new InputError(file, 'gives no date and time', '/what');
  const source = top.what.text('source');
  const identifier = (kind: string): string | undefined =>
    new RegExp(`(?:^|[,;])\\s*${kind}:([^,;]+)`).exec(source ?? '')?.[1];
  const frequencyHz = positive(how.number('frequency'));
  const passedOn = Object.entries({
    odim_source: source,
    wmo__id: identifier('WMO')?.replace(/^0+$/, ''),
    wmo__wsi: identifier('WIGOS'),
    simulated: /^(true|1)$/i.test(how.text('simulated') ?? '') ? 'true' : undefined,
    echosift_damage: top.how.text('echosift_damage'),
  }).filter((entry): entry is [string, string] => !!entry[1]);
  return {
    format: `ODIM_H5${version === undefined ? '' : ` ${version.toFixed(1)}`}`,
    startTimeMs,
    radarName: ['PLC', 'NOD', 'RAD', 'WMO'].map(identifier).find((name) => name !== undefined),
    site: createSite(
      where.number('lat'),
      where.number('lon'),
      top.where.number('height') ?? where.number('height'),
    ),
    wavelengthM:
      wavelengthInMetres(how.number('wavelength')) ??
      (frequencyHz && frequencyHz > 1e8 ? SPEED_OF_LIGHT_MPS / frequencyHz : undefined),
    beamWidthDeg: positive(how.number('beamwH', 'beamwidth')),
    attributes: passedOn.length > 0 ? Object.fromEntries(passedOn) : undefined,
  };
}
