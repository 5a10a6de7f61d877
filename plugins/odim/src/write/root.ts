import { wavelengthInMetres } from '@echosift/bytes';
import { type ScanInfo, SPEED_OF_LIGHT_MPS, type WriterContext } from '@echosift/core';
import { agree, buildProvenanceAttributes, getCarriedMetadata, toNumber, toText } from '@echosift/hdf5/write';
import { usesSi } from '../versions.ts';
import type { WrittenDataset } from './dataset.ts';
import type { OutputLevel } from './level.ts';
import { setDateAndTime } from './times.ts';

/** Completes the root's attributes, once all sweeps are known. */
export function describeScan(
  root: OutputLevel,
  datasets: readonly WrittenDataset[],
  context: WriterContext,
): void {
  const { scan, provenance } = context;
  const isSubset = datasets.length < (getCarriedMetadata(scan, 'odim')?.sweepCount ?? 0);
  const object = chooseObject(datasets, isSubset ? undefined : toText(root.own('what/object')));
  const source = formatSource(scan);
  if (!/(^|[,;])\s*(NOD|WMO|WIGOS|RAD|ORG):/.test(source))
    context.note(
      "EUMETNET's tools need a NOD or WMO code in ODIM's source; a radar profile can give it, as in source: NOD:sehem",
    );
  root.set('Conventions', `ODIM_H5/V${root.version.replace('.', '_')}`);
  root.setAll('what', { object, version: `H5rad ${root.version}`, source });
  setDateAndTime(root, '', scan.startTimeMs, 0);
  const levels = datasets.map(({ level }) => level);
  describeSite([root, ...levels], context);
  describeWavelength([root, ...levels], scan);
  root.setDefaults('how', {
    software: 'echosift',
    beamwH: scan.beamWidthDeg,
    simulated:
      scan.attributes?.simulated === 'true' || /simulat/i.test(`${scan.format} ${scan.radarName}`)
        ? 'True'
        : 'False',
  });
  root.setAll('how', buildProvenanceAttributes(provenance, scan));
  // An ODIM file of one sweep is often part of a volume that it does not describe. Only 2.4 requires it to be counted.
  const isLoneSweep = object === 'SCAN' && getCarriedMetadata(scan, 'odim') !== undefined;
  if (!isLoneSweep || usesSi(root.version)) countSweeps(root, datasets, isSubset && object === 'PVOL');
}

function chooseObject(datasets: readonly WrittenDataset[], stated: string | undefined): string {
  if (stated && (datasets.length === 1 || stated.toUpperCase() !== 'SCAN')) return stated;
  if (datasets.length > 0 && datasets.every(({ isRhi }) => isRhi)) return 'ELEV';
  return datasets.length === 1 ? 'SCAN' : 'PVOL';
}

function formatSource({ attributes = {}, radarName }: ScanInfo): string {
  const identifiers = Object.entries({ WMO: attributes.wmo__id, WIGOS: attributes.wmo__wsi, PLC: radarName })
    // Commas and colons would start another identifier.
    .flatMap(([kind, value]) => (value ? `${kind}:${value.replace(/[,;:]/g, ' ')}` : []));
  return attributes.odim_source ?? (identifiers.join() || 'CMT:unknown radar');
}

/** Gives the root the attribute, and replaces it in every dataset that has its own. `levels` starts with the root. */
function replaceEverywhere(levels: readonly OutputLevel[], path: string, value: number): void {
  for (const [index, level] of levels.entries())
    if (index === 0 || level.own(path)) level.replace(path, value);
}

/** The source's own numbers stay, unless a profile has moved the radar. */
function describeSite(levels: readonly OutputLevel[], { scan: { site }, warn }: WriterContext): void {
  if (!site) warn('ODIM needs the site of the radar, which is not known. A radar profile can give it.');
  const [root] = levels;
  const wanted = { lat: site?.latitudeDeg, lon: site?.longitudeDeg, height: site?.altitudeM };
  for (const [name, value] of Object.entries(wanted)) {
    const stated = levels.map((level) => toNumber(level.own(`where/${name}`)));
    const isStated =
      stated.includes(value) ||
      (name === 'lon' && stated.some((deg) => deg !== undefined && deg - 360 === value));
    if (value === undefined || isStated) root.setDefaults('where', { [name]: value ?? Number.NaN });
    else replaceEverywhere(levels, `where/${name}`, value);
  }
}

/** The source's own numbers stay, unless a profile has given another wavelength. */
function describeWavelength(levels: readonly OutputLevel[], { wavelengthM }: ScanInfo): void {
  if (!wavelengthM) return;
  const wanted = { wavelength: 100 * wavelengthM, frequency: SPEED_OF_LIGHT_MPS / wavelengthM };
  const isStated = levels.some(
    (level) =>
      agree(wavelengthInMetres(toNumber(level.own('how/wavelength'))), wavelengthM) ||
      agree(toNumber(level.own('how/frequency')), wanted.frequency),
  );
  if (isStated) levels[0].setDefaults('how', wanted);
  else for (const [name, value] of Object.entries(wanted)) replaceEverywhere(levels, `how/${name}`, value);
}

/**
 * `scan_index` is a sweep's place in time, from 1. A volume cut down to some of its sweeps is counted anew. A lone
 * sweep keeps its place in the volume that it came from, as in the files that radars send sweep by sweep.
 */
function countSweeps(root: OutputLevel, datasets: readonly WrittenDataset[], countsAnew: boolean): void {
  const count = BigInt(datasets.length);
  if (countsAnew && root.own('how/scan_count')) root.set('how/scan_count', count);
  const isCounted = datasets.some(({ level }) => level.effective('how/scan_index'));
  if (isCounted && !countsAnew) return;
  for (const [index, { level }] of datasets.toSorted((a, b) => a.startMs - b.startMs).entries()) {
    const statedCount = countsAnew ? undefined : level.effective('how/scan_count');
    // Part of a larger volume has no known place in it.
    if (statedCount && toNumber(statedCount) !== datasets.length) continue;
    level.setAll('how', { scan_count: count, scan_index: BigInt(index + 1) });
  }
}
