import { defineLabels, type EchoClass, InputError, type StepContext } from '@echosift/core';
import * as z from 'zod';
import { CLUTTER, LABEL_CLASSES, WEATHER } from './classes.ts';

const CLUTTER_WORDS =
  /clutter|no[nt].(met|weather|precip)|nonmet|insect|bird|biolog|chaff|interference|anaprop/i;
const WEATHER_WORDS = /weather|meteo|precip|rain|drizzle|snow|hail|graupel/i;
const NEGATION = /^no[nt]?[_-]/i;

const flag = z.union([z.number(), z.string()]);
const flags = z.union([flag, z.array(flag)]).optional();

const OPTIONS = z.strictObject({
  field: z.string().describe('The field that holds the labels.'),
  clutter: flags.describe('Its codes or flag meanings that are to be removed. By default they go by name.'),
  weather: flags.describe('Its codes or flag meanings that are to be kept. By default they go by name.'),
});

export const fieldLabels = defineLabels({
  name: 'labels/field',
  description: 'Labels from a field of the file, by its CF flags or by codes that you give.',
  options: OPTIONS,
  classes: LABEL_CLASSES,
  basis: ({ field }) => ({ needs: [[field]], madeFrom: [field] }),
  label({ fields }, codes, options, context) {
    const alike = [...fields].find(([name]) => name.toLowerCase() === options.field.toLowerCase());
    const { values = [], classes = [] } = fields.get(options.field) ?? alike?.[1] ?? {};
    const labels = labelsByCode(classes, options, context);
    for (let gate = 0; gate < codes.length; gate++) codes[gate] = labels.get(values[gate]) ?? Number.NaN;
  },
});

function labelByName({ name, removed }: EchoClass): EchoClass | undefined {
  if (removed) return CLUTTER;
  const saysClutter = CLUTTER_WORDS.test(name);
  if (NEGATION.test(name) && /clutter/i.test(name)) return undefined;
  if (saysClutter) return CLUTTER;
  return WEATHER_WORDS.test(name) && !NEGATION.test(name) ? WEATHER : undefined;
}

function labelsByCode(
  classes: readonly EchoClass[],
  { field, clutter, weather }: z.output<typeof OPTIONS>,
  { paths = [], note }: StepContext,
): Map<number, number> {
  const refuse = (reason: string): never => {
    throw new InputError(paths[0] ?? 'volume in memory', reason, `field ${field}`);
  };
  const codeOf = (given: string | number): number => {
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
    for (const each of classes) if (labelByName(each) === label) labels.set(each.code, label.code);
  for (const { label, given = [] } of sides)
    for (const each of [given].flat()) labels.set(Math.fround(codeOf(each)), label.code);
  if (labels.size === 0)
    refuse(
      'no flag says what its codes mean. Give them, as in --set labels.weather=1 --set labels.clutter=2',
    );
  const unused = classes.filter(({ code }) => !labels.has(code)).map(({ name }) => name);
  if (unused.length > 0)
    note(`${field}: ${unused.join(', ')} is not scored, unless labels.weather or labels.clutter names it`);
  return labels;
}
