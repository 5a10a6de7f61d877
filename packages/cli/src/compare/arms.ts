import { basename } from 'node:path';
import { suggest } from '@echosift/core';
import { type Plan, type ResolvedPipeline, type StepNode, upstreamOf } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { fileKind } from '@echosift/runner/file-kinds';
import {
  type PinnedOrder,
  type PipelineOrder,
  pinOrder,
  pipelineFor,
} from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { type PipelineFlags, pipelineOrder } from '../commands/flags.ts';

export interface Arm extends PinnedOrder {
  readonly name: string;
}

/** An arm as written: what it starts from, and the settings that are its alone. */
interface Draft {
  readonly name: string;
  readonly order: PipelineOrder;
  readonly own: readonly string[];
  readonly steps: readonly string[];
}

const CLASS_OUTPUT = 'ECHO_CLASS';
export const CLASSIFIER = 'fuzzy/classify';
/** The "+" before a setting, as in `vulpiani+classify.in.velocity=null`. */
const BEFORE_SETTING = /\+(?=[\p{L}_][\p{L}\d_-]*\.[^=+/\\]+=)/u;
const SECTIONS = ['outputs', 'writers'];
const MAX_ARMS = 64;

export const stepOf = (setting: string): string => setting.split(/[.=]/)[0].trim();

/** The output that is scored: ECHO_CLASS, else the first that holds classes. */
export function classOutputOf({ name }: ResolvedPipeline, { outputs }: Plan): string {
  const names = [...outputs].filter(([, [first]]) => first.port.type === 'classes').map(([output]) => output);
  if (outputs.has(CLASS_OUTPUT)) return CLASS_OUTPUT;
  if (names.length > 0) return names[0];
  throw new UsageError(`pipeline "${name}" has no output of classes, such as ${CLASS_OUTPUT}, to score`);
}

/** The fuzzy classifiers behind the output that is scored. */
export function classifiersOf(pipeline: ResolvedPipeline, plan: Plan = pipeline.plan()): StepNode[] {
  const choice = plan.outputs.get(classOutputOf(pipeline, plan)) ?? [];
  return upstreamOf([choice]).filter(({ use }) => use === CLASSIFIER);
}

/**
 * `--set` goes to every arm that has the step; `otherSteps` may take it too. `vary` is
 * `step.option=a,b,c`, and makes an arm for each value.
 */
export async function armsFrom(
  written: readonly string[],
  flags: PipelineFlags & { readonly vary?: string },
  otherSteps: readonly string[],
): Promise<Arm[]> {
  const drafts: Draft[] = [];
  for (const text of written) drafts.push(await draftOf(text, flags));
  const steps = drafts.flatMap((draft) => draft.steps);
  for (const setting of flags.set ?? []) demandStep('--set', setting, [...steps, ...otherSteps]);
  if (flags.vary !== undefined) demandStep('--vary', flags.vary, steps);
  const variants = drafts.flatMap((draft) => variantsOf(draft, flags.vary));
  if (variants.length > MAX_ARMS) throw new UsageError(`${variants.length} arms; the limit is ${MAX_ARMS}`);

  const arms: Arm[] = [];
  for (const { name, order, own, steps: ownSteps } of variants) {
    const shared = (flags.set ?? []).filter((setting) => ownSteps.includes(stepOf(setting)));
    let unique = name;
    for (let copy = 2; arms.some((arm) => arm.name === unique); copy++) unique = `${name} (${copy})`;
    arms.push({ name: unique, ...(await pinOrder(HOST, { ...order, set: [...shared, ...own] })) });
  }
  return arms;
}

function demandStep(flag: string, setting: string, steps: readonly string[]): void {
  const step = stepOf(setting);
  if (!steps.includes(step))
    throw new UsageError(
      `${flag} ${setting}: no pipeline has a step "${step}". ${suggest(step, new Set(steps))}`,
    );
}

async function draftOf(text: string, flags: PipelineFlags): Promise<Draft> {
  const [source, ...own] = text.split(BEFORE_SETTING);
  const { kind } = fileKind(HOST, source);
  if (kind === 'radar') throw new UsageError(`${source} is a radar profile: give it with --radar`);
  const order = pipelineOrder({
    ...flags,
    pipeline: kind === 'rules' ? flags.pipeline : source,
    set: [],
    format: [],
  });
  const pipeline = await pipelineFor(HOST, order);
  const classifiers = classifiersOf(pipeline);
  const name = [basename(source).replace(/\.ya?ml$/i, ''), ...own].join('+');
  const steps = [...pipeline.plan().nodes.map((node) => node.name), ...SECTIONS];
  if (kind === 'pipeline') return { name, order, own, steps };
  if (classifiers.length !== 1) {
    const help = `Name the step, as in ${flags.pipeline}+STEP.rules=${source}`;
    throw new UsageError(
      `pipeline "${pipeline.name}" has ${classifiers.length} ${CLASSIFIER} steps. ${help}`,
    );
  }
  return { name, order, own: [`${classifiers[0].name}.rules=${JSON.stringify(source)}`, ...own], steps };
}

function variantsOf(draft: Draft, vary: string | undefined): Draft[] {
  if (vary === undefined || !draft.steps.includes(stepOf(vary))) return [draft];
  const [, path, list = ''] = /^([^=]*)=(.*)$/s.exec(vary) ?? [];
  const values = splitList(list);
  if (values.includes(''))
    throw new UsageError(`--vary ${vary}: wanted a list, such as kdp.window=1km,2km,3km`);
  return values.map((value) => ({
    ...draft,
    name: `${draft.name}+${path}=${value}`,
    own: [...draft.own, `${path}=${value}`],
  }));
}

/** At the commas outside brackets, so that a value can be a list itself. */
function splitList(list: string): string[] {
  const values = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number('[{'.includes(character)) - Number(']}'.includes(character));
    if (character === ',' && depth === 0) values.push('');
    else values[values.length - 1] += character;
  }
  return values.map((value) => value.trim());
}
