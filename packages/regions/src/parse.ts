import { type Faults, quantity, type Setting, settingAt } from '@echosift/core';
import * as z from 'zod';
import { REGION_CLASSES, type Region, type RegionsFile } from './region.ts';

const MIN_POLYGON_CORNERS = 3;

const text = z.union([z.string(), z.number()], 'wanted text').transform(String);
const sweepNumber = z
  .number()
  .refine((number) => Number.isInteger(number) && number >= 0, 'sweeps are counted 0, 1, 2 and so on');

function pairOf(end: z.ZodType<number>, example: string): z.ZodType<[number, number]> {
  return z.tuple([end, end], `wanted two values, such as ${example}`);
}

function angleWithin(minDeg: number, maxDeg: number): z.ZodType<number> {
  return quantity
    .angle()
    .refine((deg) => deg >= minDeg && deg <= maxDeg, `must be from ${minDeg} to ${maxDeg} degrees`);
}

const isRising = ([from, to]: readonly number[]): boolean => from <= to;

/** One entry of `regions`, as it is written. */
export const REGION_SCHEMA = z.strictObject({
  class: z.enum(REGION_CLASSES.map(({ name }) => name)).describe('The kind of echo in the region.'),
  name: text.nullish().describe('Regions of one name are scored together. By default it is the class.'),
  sweeps: z
    .union([z.array(sweepNumber).min(1, 'list at least one, or leave the key out for all'), sweepNumber])
    .optional()
    .describe("Counted from 0 in the file's order. By default, all."),
  azimuth: pairOf(angleWithin(-360, 360), '[340, 10]')
    .optional()
    .describe('Degrees, clockwise from the first to the second.'),
  elevation: pairOf(angleWithin(-90, 180), '[2, 15]')
    .refine(isRising, 'write the lower elevation first')
    .optional()
    .describe('Degrees. It selects the rays of an RHI, or the sweeps of a volume.'),
  range: pairOf(quantity.distance(), '[14 km, 48 km]')
    .refine(isRising, 'write the nearer range first')
    .optional()
    .describe('Along the beam, with units.'),
  polygon: z
    .array(pairOf(quantity.in('km'), '[12.5, -3], in km east and north'))
    .min(MIN_POLYGON_CORNERS, `needs at least ${MIN_POLYGON_CORNERS} corners`)
    .optional()
    .describe('Corners, each in km east and km north of the radar.'),
});

/** A whole regions file, as it is written. */
export const REGIONS_FILE_SCHEMA = z.strictObject({
  version: z.literal(1),
  description: text.nullish(),
  'labelled-by': text.nullish().describe('Who or what drew the regions, and from what.'),
  scan: text.nullish().describe("The scan's file or folder, relative to this file."),
  regions: z.array(REGION_SCHEMA),
});

/** Checks the content of a regions file. It returns undefined after adding each fault, with its line. */
export function parseRegionsFile(document: Setting, faults: Faults): RegionsFile | undefined {
  if (!document.parts.has('regions'))
    return faults.add(document.at, 'is not a regions file: wanted "version" and "regions"');
  const written = faults.parse(REGIONS_FILE_SCHEMA, document);
  const regions = written && parseRegions(settingAt(document, 'regions'), faults);
  if (!regions) return undefined;
  return {
    description: written.description ?? undefined,
    labelledBy: written['labelled-by'] ?? undefined,
    scan: written.scan ?? undefined,
    regions,
  };
}

/** Checks a list of regions. It returns undefined after adding each fault, with its line. */
export function parseRegions(list: Setting, faults: Faults): Region[] | undefined {
  const faultsBefore = faults.count;
  const regions = (faults.parse(z.array(REGION_SCHEMA), list) ?? []).map(toRegion);
  const classByName = new Map<string, string>();
  regions.forEach(({ name, class: className }, index) => {
    const earlierClass = classByName.get(name) ?? className;
    classByName.set(name, earlierClass);
    if (earlierClass !== className)
      faults.add(
        settingAt(list, index, 'name').at,
        `an earlier region called "${name}" is ${earlierClass}. Regions of one name must have one class.`,
      );
  });
  return faults.count > faultsBefore ? undefined : regions;
}

export function toRegion(written: z.output<typeof REGION_SCHEMA>): Region {
  return {
    class: written.class,
    name: written.name?.trim() || written.class,
    sweeps: written.sweeps === undefined ? undefined : [...new Set([written.sweeps].flat())],
    azimuthDeg: written.azimuth,
    elevationDeg: written.elevation,
    rangeM: written.range,
    polygonKm: written.polygon,
  };
}

/** Six decimals of a kilometre are a millimetre. */
const round = (value: number): number => Number(value.toFixed(6));

/** A region as a file or a pipeline holds it. */
export function toWrittenRegion(region: Region): object {
  return {
    class: region.class,
    name: region.name,
    sweeps: region.sweeps,
    azimuth: region.azimuthDeg?.map(round),
    elevation: region.elevationDeg?.map(round),
    range: region.rangeM?.map((rangeM) => `${round(rangeM / 1000)} km`),
    polygon: region.polygonKm?.map((corner) => corner.map(round)),
  };
}
