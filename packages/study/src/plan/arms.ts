import { basename } from 'node:path';
import { suggest } from '@echosift/core';
import { fileKind } from '@echosift/runner/file-kinds';
import type { RunnerHost } from '@echosift/runner/host';
import {
  type PinnedOrder,
  type PipelineOrder,
  pinOrder,
  pipelineFor,
} from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { getSettingStep, listSettings, type StudyOptions } from '../options.ts';
import { findPlacement, placeModel } from './place-model.ts';

/** One of the pipelines under study. */
export interface Arm extends PinnedOrder {
  readonly name: string;
}

/** A pipeline or a rule set, by name or path and with any `+step.option=value`; or a pipeline given as data. */
export type ArmSource =
  string | { readonly name: string; readonly pipeline: string | object; readonly set?: StudyOptions['set'] };

/** An arm before the settings that all arms share are laid over it. */
interface ArmDraft {
  readonly name: string;
  readonly order: PipelineOrder;
  readonly ownSettings: readonly string[];
  readonly stepNames: readonly string[];
}

/** The "+" before a setting, as in `vulpiani+classify.in.velocity=null`. */
const BEFORE_SETTING = /\+(?=[\p{L}_][\p{L}\d_-]*\.[^=+/\\]+=)/u;
const SECTIONS = ['outputs', 'writers'];
const MAX_ARMS = 64;

/**
 * A shared setting goes to every arm that has its step, and may also be meant for one of `otherSteps`.
 * `vary` is `step.option=a,b,c`, and makes an arm for each value.
 */
export async function resolveArms(
  host: RunnerHost,
  sources: readonly ArmSource[],
  options: StudyOptions & { readonly vary?: string },
  otherSteps: readonly string[],
): Promise<Arm[]> {
  if (sources.length === 0) throw new UsageError('give at least one pipeline or rule set');
  const drafts: ArmDraft[] = [];
  for (const source of sources) drafts.push(await draftArm(host, source, sources, options));
  const sharedSettings = listSettings(options.set);
  const stepNames = drafts.flatMap((draft) => draft.stepNames);
  for (const setting of sharedSettings) checkStepExists('--set', setting, [...stepNames, ...otherSteps]);
  if (options.vary !== undefined) checkStepExists('--vary', options.vary, stepNames);
  const variants = drafts.flatMap((draft) => varyArm(draft, options.vary));
  if (variants.length > MAX_ARMS) throw new UsageError(`${variants.length} arms; the limit is ${MAX_ARMS}`);

  const arms: Arm[] = [];
  for (const { name, order, ownSettings, stepNames: ownSteps } of variants) {
    const shared = sharedSettings.filter((setting) => ownSteps.includes(getSettingStep(setting)));
    let uniqueName = name;
    for (let copy = 2; arms.some((arm) => arm.name === uniqueName); copy++) uniqueName = `${name} (${copy})`;
    arms.push({
      name: uniqueName,
      ...(await pinOrder(host, { ...order, set: [...shared, ...ownSettings] })),
    });
  }
  return arms;
}

function checkStepExists(flag: string, setting: string, stepNames: readonly string[]): void {
  const step = getSettingStep(setting);
  if (stepNames.includes(step)) return;
  throw new UsageError(
    `${flag} ${setting}: no pipeline has a step "${step}". ${suggest(step, new Set(stepNames))}`,
  );
}

function parseArm(source: ArmSource): {
  name: string;
  pipeline: string | object;
  ownSettings: readonly string[];
} {
  if (typeof source !== 'string') return { ...source, ownSettings: listSettings(source.set) };
  const [pipeline, ...ownSettings] = source.split(BEFORE_SETTING);
  return {
    name: [basename(pipeline).replace(/\.ya?ml$/i, ''), ...ownSettings].join('+'),
    pipeline,
    ownSettings,
  };
}

async function draftArm(
  host: RunnerHost,
  source: ArmSource,
  allSources: readonly ArmSource[],
  options: StudyOptions,
): Promise<ArmDraft> {
  const { name, pipeline, ownSettings } = parseArm(source);
  const toOrder = (each: string | object): PipelineOrder => ({
    pipeline: each,
    radar: options.radar,
    plugins: options.plugins,
    set: [],
    formats: [],
  });
  const draft = async (order: PipelineOrder, settings: readonly string[]): Promise<ArmDraft> => {
    const { nodes } = (await pipelineFor(host, order)).plan();
    return {
      name,
      order,
      ownSettings: settings,
      stepNames: [...nodes.map((node) => node.name), ...SECTIONS],
    };
  };
  const file = typeof pipeline === 'string' ? { source: pipeline, ...fileKind(host, pipeline) } : undefined;
  if (file?.kind === 'radar') throw new UsageError(`${pipeline} is a radar profile: give it with --radar`);
  if (file?.kind !== 'rules') return draft(toOrder(pipeline), ownSettings);

  const otherPipelines = allSources
    .map((other) => parseArm(other).pipeline)
    .filter((other) => typeof other !== 'string' || fileKind(host, other).kind === 'pipeline');
  const extraSettings = [...listSettings(options.set), ...ownSettings];
  const model = { ...file, extraSettings };
  const { order, setting } = await (options.pipeline === undefined
    ? findPlacement(host, model, [host.defaultPipeline, ...otherPipelines].map(toOrder))
    : placeModel(host, model, toOrder(options.pipeline)));
  if (options.pipeline === undefined && order.pipeline !== host.defaultPipeline)
    options.log?.info(
      `${pipeline} runs in pipeline "${(await pipelineFor(host, order)).name}", which has its inputs`,
    );
  return draft(order, [setting, ...ownSettings]);
}

function varyArm(draft: ArmDraft, vary: string | undefined): ArmDraft[] {
  if (vary === undefined || !draft.stepNames.includes(getSettingStep(vary))) return [draft];
  const [, path, list = ''] = /^([^=]*)=(.*)$/s.exec(vary) ?? [];
  const values = splitList(list);
  if (values.includes(''))
    throw new UsageError(`--vary ${vary}: wanted a list, such as kdp.window=1km,2km,3km`);
  return values.map((value) => ({
    ...draft,
    name: `${draft.name}+${path}=${value}`,
    ownSettings: [...draft.ownSettings, `${path}=${value}`],
  }));
}

/** It splits at the commas outside brackets, so that a value can be a list itself. */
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
