import { defineLabels, type EchoClass, InputError, type StepContext } from '@echosift/core';
import { REGION_CLASSES } from '@echosift/regions';
import * as z from 'zod';
import { CLUTTER, WEATHER } from './classes.ts';

const CLUTTER_WORDS =
  /clutter|no[nt].(met|weather|precip)|nonmet|insect|bird|biolog|chaff|interference|anaprop/i;
const WEATHER_WORDS = /weather|meteo|precip|rain|drizzle|snow|hail|graupel/i;
const NEGATION = /^no[nt]?[_-]/i;

const flag = z.union([z.number(), z.string()]);
const flags = z.union([flag, z.array(flag)]).optional();

const OPTIONS = z.strictObject({
  field: z.string().describe('The field that holds the labels.'),
  clutter: flags.describe(
    'Its codes or flag meanings that are to be removed. By default the flag names decide.',
  ),
  weather: flags.describe(
    'Its codes or flag meanings that are to be kept. By default the flag names decide.',
  ),
  'sea-clutter': flags.describe(
    'Its codes or flag meanings of sea clutter, which is then reported separately.',
  ),
  biological: flags.describe('The same for birds and insects.'),
  interference: flags.describe('The same for interference.'),
  noise: flags.describe('The same for noise.'),
});

const KIND_OPTIONS = ['sea-clutter', 'biological', 'interference', 'noise'] as const;

export const fieldLabels = defineLabels({
  name: 'labels/field',
  description: 'Labels from a field of the file, by its CF flags or by codes that you give.',
  options: OPTIONS,
  classes: REGION_CLASSES,
  basis: ({ field }) => ({ needs: [[field]], madeFrom: [field] }),
  label({ fields }, codes, options, context) {
    const inAnyCase = [...fields].find(([name]) => name.toLowerCase() === options.field.toLowerCase());
    const { values = [], classes = [] } = fields.get(options.field) ?? inAnyCase?.[1] ?? {};
    const labels = mapCodesToLabels(classes, options, context);
    for (let gate = 0; gate < codes.length; gate++) codes[gate] = labels.get(values[gate]) ?? Number.NaN;
  },
});

function chooseSideByName({ name, removed }: EchoClass): EchoClass | undefined {
  if (removed) return CLUTTER;
  const namesClutter = CLUTTER_WORDS.test(name);
  if (NEGATION.test(name) && /clutter/i.test(name)) return undefined;
  if (namesClutter) return CLUTTER;
  return WEATHER_WORDS.test(name) && !NEGATION.test(name) ? WEATHER : undefined;
}

/** A flag that is named as a class of regions keeps that class. */
function findKind(name: string, side: EchoClass): EchoClass {
  const kinds: readonly EchoClass[] = REGION_CLASSES;
  return kinds.find((kind) => kind.name === name && kind.removed === side.removed) ?? side;
}

function mapCodesToLabels(
  classes: readonly EchoClass[],
  { field, clutter, weather, ...kinds }: z.output<typeof OPTIONS>,
  { paths = [], note }: StepContext,
): Map<number, number> {
  const refuse = (reason: string): never => {
    throw new InputError(paths[0] ?? 'volume in memory', reason, `field ${field}`);
  };
  const findCode = (given: string | number): number => {
    const code = classes.find(({ name }) => name === given)?.code ?? Number(given);
    const known = classes.map(({ name }) => name).join(', ') || 'none';
    return Number.isNaN(code) ? refuse(`has no flag "${given}"; it has ${known}`) : code;
  };
  const labels = new Map<number, number>();
  const sides = [
    { label: WEATHER, given: weather },
    { label: CLUTTER, given: clutter },
  ];
  for (const { label } of sides.filter(({ given }) => given === undefined))
    for (const each of classes)
      if (chooseSideByName(each) === label) labels.set(each.code, findKind(each.name, label).code);
  for (const { label, given = [] } of sides)
    for (const each of [given].flat()) labels.set(Math.fround(findCode(each)), label.code);
  for (const option of KIND_OPTIONS) {
    const { code } = findKind(option.replace('-', '_'), CLUTTER);
    for (const each of [kinds[option] ?? []].flat()) labels.set(Math.fround(findCode(each)), code);
  }
  if (labels.size === 0)
    refuse(
      'no flag says what its codes mean. Give them, as in --set labels.weather=1 --set labels.clutter=2',
    );
  const unused = classes.filter(({ code }) => !labels.has(code)).map(({ name }) => name);
  if (unused.length > 0)
    note(`${field}: ${unused.join(', ')} is not scored, unless labels.weather or labels.clutter names it`);
  return labels;
}
