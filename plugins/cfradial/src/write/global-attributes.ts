import { parseTimeMs } from '@echosift/bytes';
import type { MetadataValue, WriterContext } from '@echosift/core';
import {
  type AttributesData,
  buildProvenanceAttributes,
  fitsAttribute,
  getCarriedMetadata,
  isOwnAttribute,
  toText,
} from '@echosift/hdf5/write';
import type { ScanFrame } from './scan-variables.ts';
import type { SweepFrame } from './sweep-variables.ts';
import { timesIncrease } from './times.ts';

const REQUIRED = { title: '', institution: '', references: '', source: '', comment: '' };
/** Some writers repeat the time coverage in these attributes. */
const START_COPIES = ['time_coverage_start', 'start_datetime', 'start_time'];
const END_COPIES = ['time_coverage_end', 'end_datetime', 'end_time'];

/** A source's attributes, without the record of an earlier run and those that are too large to write. */
export function passOnAttributes(
  attributes: MetadataValue['attributes'],
  warn: (message: string) => void,
): Record<string, MetadataValue> {
  return Object.fromEntries(
    Object.entries(attributes ?? {}).filter(([name, value]) => {
      if (!fitsAttribute(value))
        warn(`the attribute ${name} has ${value.values.length} values, too many to write`);
      return fitsAttribute(value) && !isOwnAttribute(name);
    }),
  );
}

/** `conventions` are the attributes that depend on the version. */
export function buildGlobalAttributes(
  { scan, provenance, warn }: WriterContext,
  { start, end, isSubset, table }: ScanFrame,
  frames: readonly SweepFrame[],
  fieldNames: readonly string[],
  conventions: AttributesData,
): AttributesData {
  const source = getCarriedMetadata(scan, 'cfradial');
  const carried = passOnAttributes(source?.attributes, warn);
  const stated = (name: string): string | undefined => carried[name]?.values.join(' ').trim();
  const passedOn = Object.entries(scan.attributes ?? {}).filter(
    ([name, text]) => /^[A-Za-z]\w*$/.test(name) && !isOwnAttribute(name) && stated(name) !== text,
  );
  const coverage = (names: readonly string[], variable: string, text: string): [string, string][] => {
    const hasChanged =
      isSubset || (toText(source?.variables?.[variable]) ?? text) !== toText(table.variables.get(variable));
    return names.filter((name) => hasChanged && carried[name]).map((name) => [name, text]);
  };
  const made = `${provenance.software}, pipeline ${provenance.pipelineName}, from ${scan.format}`;
  const hasItsName = [undefined, stated('instrument_name') || stated('site_name')].includes(scan.radarName);
  const isMobile = frames.some(({ platform }) => platform) || stated('platform_is_mobile') === 'true';
  return {
    ...REQUIRED,
    ...carried,
    ...Object.fromEntries(passedOn),
    ...Object.fromEntries([
      ...coverage(START_COPIES, 'time_coverage_start', start),
      ...coverage(END_COPIES, 'time_coverage_end', end),
    ]),
    ...conventions,
    ...(stated('field_names') && { field_names: fieldNames.join(', ') }),
    history: [scan.attributes?.history, made].filter(Boolean).join('\n'),
    instrument_name: (hasItsName ? carried.instrument_name : undefined) ?? scan.radarName ?? 'unknown',
    platform_is_mobile: String(isMobile),
    ray_times_increase: String(timesIncrease(frames)),
    // CfRadial has no place for the time by which ODIM and others file a scan.
    echosift_nominal_time:
      parseTimeMs(start) === scan.startTimeMs
        ? undefined
        : new Date(scan.startTimeMs).toISOString().replace('.000', ''),
    ...buildProvenanceAttributes(provenance, scan),
  };
}
