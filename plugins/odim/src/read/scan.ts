import { DamageLog, positive, siteAt, wavelengthInMetres } from '@echosift/bytes';
import {
  type FoundField,
  InputError,
  nameFields,
  type Reporter,
  type Scan,
  type ScanInfo,
  type ScanPart,
  SPEED_OF_LIGHT_MPS,
  type Sweep,
} from '@echosift/core';
import { type Attributes, type Container, numberedMembers } from '@echosift/hdf5/read';
import { fieldsOf, quantitiesOf } from './fields.ts';
import { geometryOf } from './geometry.ts';
import { type Level, levelOf, timeMsOf } from './level.ts';

const NOT_POLAR = ['CVOL', 'IMAGE', 'COMP', 'XSEC', 'VP', 'PIC'];
const SWEEP_KEYS = ['elangle', 'az_angle', 'nrays', 'nbins', 'rstart', 'rscale'];

export function openOdim({ name: file, root, shortfall }: Container, report: Reporter): Scan {
  const log = new DamageLog(report);
  if (shortfall) log.warn(`the file ${shortfall}`);
  const top = levelOf(root);
  const object = top.what.text('object')?.toUpperCase();
  if (object && NOT_POLAR.includes(object)) {
    throw new InputError(
      file,
      `holds the product ${object}; wanted polar data, such as PVOL or SCAN`,
      '/what/object',
    );
  }
  const datasets = numberedMembers(root, 'dataset').flatMap(
    (name) => log.attempt('a sweep', () => datasetOf(top, name)) ?? [],
  );
  const version = versionOf(top);
  const info = infoOf(file, top, datasets[0] ?? top, version);

  function sweepOf(parts: readonly Level[]): Sweep {
    const [{ group, how }] = parts;
    const geometry = geometryOf(parts[0], { file, version, startTimeMs: info.startTimeMs, warn: log.remark });
    const found: FoundField[] = parts.flatMap((part) => fieldsOf(file, part, geometry, log));
    if (found.length === 0) throw new InputError(file, 'has no field that can be read', group.path);
    const prfHz = positive(how.number('highprf')) ?? positive(how.number('prf', 'lowprf'));
    const statedMps = parts.map((part) => nyquistOf(part)).find((mps) => mps !== undefined);
    const nyquistMps = statedMps ?? nyquistOfPrfs(how, info.wavelengthM);
    if (/^(true|1)$/i.test(how.text('malfunc') ?? '')) {
      const message = how.text('radar_msg');
      log.remark(`the radar reports a malfunction${message ? `: ${JSON.stringify(message)}` : ''}`);
    }
    return { geometry, nyquistMps, prtS: prfHz && 1 / prfHz, fields: nameFields(found, 'odim') };
  }
  return { info, sweeps: log.sweepsOf(file, bySweep(datasets, log), sweepOf) };
}

/** Files of one scan have the same radar, time and sweeps, and differ in their quantities. */
export function identifyOdim({ root }: Container): ScanPart | undefined {
  const top = levelOf(root);
  const datasets = numberedMembers(root, 'dataset').flatMap((name) => datasetOf(top, name) ?? []);
  // The files of one scan may word their source differently, so it counts only when there is no site.
  const site = siteAt(top.where.number('lat'), top.where.number('lon'), 0);
  const radar = site ? [site.latitudeDeg, site.longitudeDeg] : top.what.text('source');
  if (radar === undefined) return undefined;
  return {
    scanKey: JSON.stringify([radar, timeMsOf(top, ''), datasets.map(sweepKey)]),
    holds: [...new Set(datasets.flatMap(quantitiesOf))],
  };
}

function datasetOf(top: Level, name: string): Level | undefined {
  const group = top.group.group(name);
  return group && levelOf(group, top);
}

function sweepKey(dataset: Level): string {
  return [timeMsOf(dataset, 'start'), ...SWEEP_KEYS.map((key) => dataset.where.number(key))].join();
}

/** Some writers give each quantity of a sweep a dataset of its own. */
function bySweep(datasets: readonly Level[], log: DamageLog): Level[][] {
  const sweeps: { key: string; quantities: string[]; parts: Level[] }[] = [];
  for (const dataset of datasets) {
    const key = log.attempt('a sweep', () => sweepKey(dataset));
    if (key === undefined) continue;
    const quantities = quantitiesOf(dataset);
    const mayJoin = quantities.length === 1 && dataset.how.number('echosift_format') === undefined;
    const same = sweeps.find(
      (sweep) => mayJoin && sweep.key === key && !sweep.quantities.includes(quantities[0]),
    );
    same?.quantities.push(...quantities);
    if (!same?.parts.push(dataset)) sweeps.push({ key, quantities, parts: [dataset] });
  }
  return sweeps.map(({ parts }) => parts);
}

function nyquistOf({ group, how }: Level): number | undefined {
  const ownHows = numberedMembers(group, 'data').map((name) => group.group(name)?.group('how')?.attributes);
  return [how, ...(how.has('NI') ? [] : ownHows)]
    .map((each) => positive(each?.number('NI')))
    .find((mps) => mps !== undefined);
}

/** Only from both PRFs: the high one alone does not say whether a second extends the interval. */
function nyquistOfPrfs(how: Attributes, wavelengthM: number | undefined): number | undefined {
  const [highHz, lowHz] = [positive(how.number('highprf')), how.number('lowprf')];
  if (!wavelengthM || !highHz || lowHz === undefined || positive(how.number('midprf'))) return undefined;
  const extension = lowHz === 0 || lowHz === highHz ? 1 : lowHz / Math.abs(highHz - lowHz);
  return positive((extension * wavelengthM * highHz) / 4);
}

/** Such as 2.2. A file that does not say is taken to be older than 2.4. */
function versionOf({ group, what }: Level): number | undefined {
  const stated = [group.attributes.text('Conventions'), what.text('version')].map((text) =>
    /(\d)[_.](\d)\s*$/.exec(text ?? ''),
  );
  const [, major, minor] = stated.find((match) => match !== null) ?? [];
  return major === undefined ? undefined : Number(`${major}.${minor}`);
}

function infoOf(file: string, top: Level, first: Level, version: number | undefined): ScanInfo {
  const { where, how } = first;
  const startTimeMs = timeMsOf(top, '') ?? timeMsOf(first, 'start');
  if (startTimeMs === undefined) throw new InputError(file, 'gives no date and time', '/what');
  const source = top.what.text('source');
  const identifier = (kind: string): string | undefined =>
    new RegExp(`(?:^|[,;])\\s*${kind}:([^,;]+)`).exec(source ?? '')?.[1];
  const frequencyHz = positive(how.number('frequency'));
  return {
    format: `ODIM_H5${version === undefined ? '' : ` ${version.toFixed(1)}`}`,
    startTimeMs,
    radarName: ['PLC', 'NOD', 'RAD', 'WMO'].map(identifier).find((name) => name !== undefined),
    site: siteAt(
      where.number('lat'),
      where.number('lon'),
      top.where.number('height') ?? where.number('height'),
    ),
    wavelengthM:
      wavelengthInMetres(how.number('wavelength')) ??
      (frequencyHz && frequencyHz > 1e8 ? SPEED_OF_LIGHT_MPS / frequencyHz : undefined),
    beamWidthDeg: positive(how.number('beamwH', 'beamwidth')),
    attributes: source === undefined ? undefined : { odim_source: source },
  };
}
