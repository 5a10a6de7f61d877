import { LAST_CLASS_CODE } from '@echosift/core';
import * as z from 'zod';
import type { Ensemble, Tree, TreeModel } from './model.ts';

const FORMAT = 'echosift-trees';
const VERSION = 1;
export const MAX_LEAVES = 256;
/** An input's bins are bytes, and one of them is for missing values. */
const MAX_THRESHOLDS = 254;
const MAX_INPUTS = 1000;
const MAX_STEPS = 32_767;

const steps = z.int().min(-MAX_STEPS).max(MAX_STEPS);
// Splits are checked by `findTreeFault`, as a schema would take longer over thousands of them than a sweep does.
const tree = z.strictObject({
  splits: z.custom<Tree['splits']>(Array.isArray),
  leaves: z.custom<Tree['leaves']>(Array.isArray),
});
const ensemble = z.strictObject({ bias: steps, trees: z.array(tree) });

const SCHEMA = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  description: z.string(),
  scores: z.array(z.string()).optional(),
  inputs: z.array(z.string()).max(MAX_INPUTS),
  classes: z.array(
    z.strictObject({
      code: z.int().min(0).max(LAST_CLASS_CODE),
      name: z.string().regex(/^[a-z][\w-]*$/i),
      removed: z.boolean().optional(),
    }),
  ),
  weather: ensemble,
  kinds: z.record(z.string(), ensemble),
});

/** Throws an error that says what is wrong, and where in the file. */
export function parseModel(bytes: Uint8Array): TreeModel {
  const data = parseJson(bytes) as { format?: unknown; version?: unknown } | null;
  if (data?.format !== FORMAT) throw new Error('it is not a model of trees. "echosift fit" writes one.');
  if (data.version !== VERSION)
    throw new Error(
      `it has version ${JSON.stringify(data.version)}, and this echosift reads version ${VERSION}`,
    );
  const parsed = SCHEMA.safeParse(data);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Error(`${path.join('.') || 'the top level'}: ${message}`);
  }
  const fault = findModelFault(parsed.data);
  if (fault) throw new Error(fault);
  return parsed.data;
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new Error(`it is not JSON, or it is cut short: ${(error as Error).message}`);
  }
}

function findModelFault(model: TreeModel): string | undefined {
  const { inputs, classes, weather, kinds } = model;
  const isRepeated = (items: readonly unknown[]): boolean => new Set(items).size < items.length;
  if (isRepeated(inputs)) return 'inputs: a name comes twice';
  if (isRepeated(classes.map(({ code }) => code)) || isRepeated(classes.map(({ name }) => name)))
    return 'classes: a code or a name comes twice';
  const removed = classes.filter((each) => each.removed).map(({ name }) => name);
  if (removed.length === 0 || removed.length === classes.length)
    return 'classes: some must be removed, and some kept';
  const stranger = Object.keys(kinds).find((name) => !removed.includes(name));
  if (stranger !== undefined) return `kinds: "${stranger}" is not a removed class`;
  const ensembles = [
    ['weather', weather] as const,
    ...Object.entries(kinds).map(([name, each]) => [`kinds.${name}`, each] as const),
  ];
  for (const [name, { trees }] of ensembles) {
    for (const [index, each] of trees.entries()) {
      const fault = findTreeFault(each, inputs.length);
      if (fault) return `${name}.trees.${index}: ${fault}`;
    }
  }
  const crowded = listThresholds(model).findIndex(({ length }) => length > MAX_THRESHOLDS);
  return crowded < 0
    ? undefined
    : `the input "${inputs[crowded]}" has more than ${MAX_THRESHOLDS} thresholds`;
}

function findTreeFault({ splits, leaves }: Tree, inputCount: number): string | undefined {
  const isWhole = (value: number, low: number, high: number): boolean =>
    Number.isInteger(value) && value >= low && value <= high;
  if (leaves.length !== splits.length + 1 || leaves.length > MAX_LEAVES)
    return `a tree has one more leaf than splits, and at most ${MAX_LEAVES}`;
  if (!leaves.every((leaf) => isWhole(leaf, -MAX_STEPS, MAX_STEPS)))
    return `a leaf is a whole number within ±${MAX_STEPS}`;
  const unfit = splits.findIndex(
    (split, index) =>
      !(
        Array.isArray(split) &&
        split.length === 5 &&
        isWhole(split[0], 0, index) &&
        isWhole(split[1], 0, inputCount - 1) &&
        (split[2] === null || Number.isFinite(split[2])) &&
        isWhole(split[3], 0, 1) &&
        Number.isFinite(split[4])
      ),
  );
  return unfit < 0
    ? undefined
    : `split ${unfit} is not [an earlier leaf, an input's number, a threshold, 0 or 1, a value]`;
}

const knownThresholds = new WeakMap<TreeModel, Float32Array[]>();

/** For each input, the thresholds of all its splits in rising order. */
export function listThresholds(model: TreeModel): Float32Array[] {
  const thresholds = knownThresholds.get(model) ?? collectThresholds(model);
  knownThresholds.set(model, thresholds);
  return thresholds;
}

function collectThresholds({ inputs, weather, kinds }: TreeModel): Float32Array[] {
  const thresholds = inputs.map(() => new Set<number>());
  for (const { trees } of [weather, ...Object.values(kinds)]) {
    for (const { splits } of trees) {
      for (const split of splits) if (split[2] !== null) thresholds[split[1]].add(Math.fround(split[2]));
    }
  }
  return thresholds.map((each) => Float32Array.from(each).sort());
}

/** JSON with one tree on each line. */
export function formatModel(
  { description, inputs, classes, weather, kinds }: TreeModel,
  scores: readonly string[],
): string {
  const formatList = (items: readonly unknown[]): string =>
    `[${items.map((item) => `\n${JSON.stringify(item)}`).join(',')}\n]`;
  const formatEnsemble = ({ bias, trees }: Ensemble): string =>
    `{"bias": ${bias}, "trees": ${formatList(trees)}}`;
  const kindLines = Object.entries(kinds).map(
    ([name, each]) => `\n${JSON.stringify(name)}: ${formatEnsemble(each)}`,
  );
  const lines = [
    `"format": "${FORMAT}"`,
    `"version": ${VERSION}`,
    `"description": ${JSON.stringify(description)}`,
    `"scores": ${formatList(scores)}`,
    `"inputs": ${JSON.stringify(inputs)}`,
    `"classes": ${JSON.stringify(classes)}`,
    `"weather": ${formatEnsemble(weather)}`,
    `"kinds": {${kindLines.join(',')}\n}`,
  ];
  return `{\n${lines.join(',\n')}\n}\n`;
}
