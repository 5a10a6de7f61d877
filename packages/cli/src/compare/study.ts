import { nearMiss } from '@echosift/core';
import type { SweepSelection } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { type PinnedOrder, pinOrder, pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { pipelineOrder } from '../commands/flags.ts';
import type { Log } from '../terminal/log.ts';
import { type Arm, armsFrom, stepOf } from './arms.ts';
import type { StudyFlags } from './flags.ts';

export const LABELS_STEP = 'labels';
export const LABELS_OUTPUT = 'KNOWN_CLASS';

/** Inputs that are labelled in one way. */
export interface Source {
  readonly inputs: readonly string[];
  /** The pipeline that gives their moments, and their labels if they have any. */
  readonly labelling: PinnedOrder;
}

/** Arms, and the scans to try them on, checked before any data is read. */
export interface Study {
  readonly arms: readonly Arm[];
  readonly sources: readonly Source[];
  readonly sweeps: SweepSelection;
  /** The labels in words. Undefined when there are none. */
  readonly labels?: string;
}

interface LabelsStep {
  readonly use: string;
  readonly with?: object;
}

const MOMENT_STEPS = { ...READ_ONLY.steps, moments: { use: 'moments/pulse-pair', in: { scan: 'read' } } };

/** Each of `arms` is a pipeline, or a rule set for the pipeline of `-p`, with any `+step.option=value`. */
export async function planStudy(
  arms: readonly string[],
  flags: StudyFlags & { readonly vary?: string },
  log: Log,
): Promise<Study> {
  const { input = [], clearAir = [], rain = [], labels } = flags;
  const hasWholeScans = clearAir.length + rain.length > 0;
  if (input.length === 0 && !hasWholeScans)
    throw new UsageError('give the scans with --input, or with --clear-air and --rain');
  if (input.length > 0 && hasWholeScans && labels === undefined)
    throw new UsageError('beside --clear-air or --rain, the scans of --input need --labels');

  const wholeScan = (holds: string): LabelsStep => ({ use: 'labels/whole-scan', with: { holds } });
  const given = [
    { inputs: input, words: labels, step: labels === undefined ? undefined : await stepFor(labels, flags) },
    { inputs: clearAir, words: 'clear-air scans', step: wholeScan('clear-air') },
    { inputs: rain, words: 'rain scans', step: wholeScan('rain') },
  ].filter(({ inputs }) => inputs.length > 0);
  const isLabelled = given[0].step !== undefined;
  const study = {
    arms: await armsFrom(arms, flags, isLabelled ? [LABELS_STEP] : []),
    sources: await Promise.all(
      given.map(async ({ inputs, step }) => ({ inputs, labelling: await labellingBy(step, flags) })),
    ),
    sweeps: flags.sweeps,
    labels: isLabelled ? given.map(({ words }) => words).join(', ') : undefined,
  };
  await warnOfArms(study.arms, log);
  return study;
}

async function stepFor(labels: string, { plugin }: StudyFlags): Promise<LabelsStep> {
  const { registry } = await pipelineFor(HOST, { pipeline: READ_ONLY, plugins: plugin });
  const names = registry.all('labels').map(({ name }) => name);
  const use = names.find((name) => name === labels || name === `labels/${labels}`);
  if (use) return { use };
  const lastWords = names.map((name) => name.replace('labels/', ''));
  const close = labels.includes('-') ? nearMiss(labels, lastWords) : undefined;
  if (close) throw new UsageError(`--labels ${labels}: there are no such labels. Did you mean "${close}"?`);
  return { use: 'labels/field', with: { field: labels } };
}

function labellingBy(step: LabelsStep | undefined, flags: StudyFlags): Promise<PinnedOrder> {
  const pipeline = step
    ? {
        ...READ_ONLY,
        steps: { ...MOMENT_STEPS, [LABELS_STEP]: { ...step, in: { scan: 'moments' } } },
        outputs: { [LABELS_OUTPUT]: LABELS_STEP },
      }
    : { ...READ_ONLY, steps: MOMENT_STEPS };
  const set = flags.set?.filter((setting) => stepOf(setting) in pipeline.steps);
  return pinOrder(HOST, { ...pipelineOrder(flags), pipeline, set, formats: [] });
}

async function warnOfArms(arms: readonly Arm[], log: Log): Promise<void> {
  const pipelines = await Promise.all(arms.map(({ order }) => pipelineFor(HOST, order)));
  for (const warning of new Set(pipelines.flatMap(({ warnings }) => warnings))) log.warn(warning);
  const readers = pipelines.map((pipeline) => pipeline.plan().reader);
  if (new Set(readers.map(({ use, options }) => JSON.stringify([use, options]))).size > 1)
    log.warn(`the arms differ in their reader; that of ${arms[0].name} reads the files for all`);
}
