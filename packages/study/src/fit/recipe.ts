import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Faults, quantity } from '@echosift/core';
import { describeAbsence, parseYaml } from '@echosift/core/engine';
import { UsageError } from '@echosift/runner/usage-error';
import * as z from 'zod';
import { isRegionsPath, locatePath } from '../plan/regions-files.ts';
import type { SourceOptions } from '../plan/sources.ts';

/** The settings of a fit that a recipe, a flag or a program can give. */
export interface FitSettings {
  /** From 0 to 1, as a mean over the sweeps or rows. */
  readonly maxWeatherLost?: number;
  /** The most folds to leave out in turn. By default it is 10, and with 0 nothing is left out. */
  readonly folds?: number;
  /** By default it is 1. */
  readonly seed?: number;
  /** The most gates of weather to take from a sweep or row, and the most of other echo. */
  readonly maxGates?: number;
  /** Options of the classifier's own fitter, such as `{ points: 5 }` for a rule set. */
  readonly fitterOptions?: Readonly<Record<string, unknown>>;
}

export interface Recipe extends FitSettings {
  readonly sources: readonly SourceOptions[];
}

const wholeNumber = (min: number): z.ZodType<number> =>
  z
    .number()
    .refine((number) => Number.isInteger(number) && number >= min, `wanted a whole number of ${min} or more`);
const paths = z.union([z.array(z.string()), z.string()]).optional();
const settings = z.record(z.string(), z.unknown()).optional();

const SOURCE_SCHEMA = z
  .strictObject({
    name: z.string().optional(),
    labels: z.string().optional(),
    input: paths,
    'clear-air': paths,
    rain: paths,
    with: settings,
    blind: z.boolean().optional(),
    sweeps: z.union([z.enum(['all', 'lowest']), z.array(wholeNumber(0))]).optional(),
    weight: z.number().nonnegative('must not be negative').optional(),
    unfitted: z.array(z.string()).optional(),
  })
  .refine(
    (source) =>
      source.labels !== undefined || (!source.input && (source['clear-air'] ?? source.rain) !== undefined),
    'a source needs "labels", or else "clear-air" or "rain"',
  );

export const RECIPE_SCHEMA = z.strictObject({
  version: z.literal(1),
  description: z.string().nullish(),
  'max-weather-lost': quantity
    .in('%')
    .refine((percent) => percent >= 0 && percent <= 100, 'must be from 0 to 100 %')
    .optional(),
  folds: wholeNumber(0).optional(),
  seed: wholeNumber(0).optional(),
  'max-gates': wholeNumber(1).optional(),
  options: settings,
  sources: z.array(SOURCE_SCHEMA).min(1, 'list at least one'),
});

/** Reads a file that lists the labelled scans and the settings of a fit. Paths are looked for beside it, and then in `dataFolder`. */
export function readRecipe(path: string, dataFolder?: string): Recipe {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`--recipe ${path}: ${describeAbsence(path)}`);
  const faults = new Faults();
  const document = parseYaml(readFileSync(path), { file: path }, faults);
  const written = (document && faults.parse(RECIPE_SCHEMA, document)) ?? faults.fail();
  const locate = (given: string): string => locatePath(given, [dirname(path), dataFolder ?? dirname(path)]);
  const locateAll = (given: string | string[] = []): string[] => [given].flat().map(locate);
  const percent = written['max-weather-lost'];
  return {
    maxWeatherLost: percent === undefined ? undefined : percent / 100,
    folds: written.folds,
    seed: written.seed,
    maxGates: written['max-gates'],
    fitterOptions: written.options,
    sources: written.sources.map(({ labels, input, 'clear-air': clearAir, rain, ...rest }) => ({
      ...rest,
      name: rest.name ?? labels,
      dataFolder,
      labels:
        labels !== undefined && isPath(labels, locate(labels), input !== undefined) ? locate(labels) : labels,
      inputs: locateAll(input),
      clearAir: locateAll(clearAir),
      rain: locateAll(rain),
    })),
  };
}

/** Only regions name their own scans, so labels without `input` are a path. */
function isPath(labels: string, located: string, hasInputs: boolean): boolean {
  return !hasInputs || /\.(ya?ml|json)$/i.test(labels) || (existsSync(located) && isRegionsPath(located));
}
