import { createSite, parseTimeMs, positive } from '@echosift/bytes';
import { type ScanInfo, type ScanPart, SPEED_OF_LIGHT_MPS } from '@echosift/core';
import type { Container, Group } from '@echosift/hdf5/read';
import { readValues } from './coding.ts';
import { type Rays, readText } from './coordinates.ts';

const PASSED_ON = [
  'title',
  'institution',
  'references',
  'source',
  'history',
  'comment',
  'site_name',
  'scan_name',
  'odim_source',
  'wmo__id',
  'wmo__wsi',
  'simulated',
  'echosift_damage',
];
const HERTZ_PER_UNIT: readonly (readonly [min: number, factor: number])[] = [
  [1e9, 1],
  [1e3, 1e6],
  [1, 1e9],
];

/** `first` is the group with the first sweep, in which CfRadial 2 may keep what holds for all. */
export function readInfo(
  { name: file, root }: Container,
  format: string,
  first: Group,
  rays: Rays,
): ScanInfo {
  const groups = [root, root.group('radar_parameters'), first, first.group('georeference')];
  const number = (...names: string[]): number | undefined =>
    names
      .flatMap((name) =>
        groups.map((group) => readValues(file, group?.variable(name))?.find(Number.isFinite)),
      )
      .find((value) => value !== undefined);
  const stated = (name: string): string | undefined =>
    root.attributes.text(name)?.replace(/^(none|unknown)$/i, '') || undefined;
  const frequency = number('frequency') ?? 0;
  // Some files label the frequency as Hz and store MHz or GHz. The size of the number tells the unit.
  const [, hertzPerUnit] = HERTZ_PER_UNIT.find(([min]) => frequency >= min) ?? [];
  return {
    format,
    startTimeMs:
      parseTimeMs(stated('echosift_nominal_time')) ??
      parseTimeMs(readText(root, 'time_coverage_start')) ??
      rays.timeMs.toSorted()[0] ??
      0,
    radarName: stated('instrument_name') ?? stated('site_name'),
    site: createSite(number('latitude'), number('longitude'), number('altitude')),
    wavelengthM: hertzPerUnit && SPEED_OF_LIGHT_MPS / (frequency * hertzPerUnit),
    beamWidthDeg: positive(number('radar_beam_width_h', 'beam_width_h')),
    attributes: Object.fromEntries(PASSED_ON.map((name) => [name, stated(name)]).filter(([, text]) => text)),
  };
}

/** Files of one scan have the same radar, and the same rays at the same times. */
export function identifyPart({ site, radarName }: ScanInfo, rays: Rays, holds: readonly string[]): ScanPart {
  const ends = (values: Float64Array): unknown[] =>
    [values[0], values.at(-1)].map((value) => value?.toFixed(1));
  return {
    scanKey: JSON.stringify([
      site ?? radarName,
      rays.timeMs.length,
      [rays.timeMs, rays.azimuthDeg, rays.elevationDeg].map(ends),
    ]),
    holds,
  };
}
