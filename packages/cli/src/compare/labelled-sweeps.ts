import {
  type Decision,
  type Field,
  InputError,
  type LabelBasis,
  lackedByLabels,
  port,
  type ResultSweep,
} from '@echosift/core';
import {
  type Choice,
  processScan,
  type ResolvedPipeline,
  type ScanRun,
  type SweepSelection,
  withListener,
} from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { truthOf } from '@echosift/evaluate/scoring';
import { failedOutcome, type ScanOutcome } from '@echosift/runner/batch/outcome';
import type { PinnedOrder } from '@echosift/runner/pool/pipeline-order';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import type { StopSignal } from '@echosift/runner/pool/task';
import { type Arm, classifiersOf, classOutputOf } from './arms.ts';
import { LABELS_OUTPUT, LABELS_STEP } from './study.ts';

/** No field of a file has these names, so none is renamed to make room for them. */
const CLASSES = 'the classes';
const MARGIN = 'the margin';

/** One scan of a study, as plain data. */
export interface LabelledScan {
  readonly inputs: readonly string[];
  readonly arms: readonly Arm[];
  readonly labelling: PinnedOrder;
  readonly sweeps: SweepSelection;
  /** Leave out each arm's `decision`, whose scores cost more than its classes. */
  readonly withoutDecisions?: boolean;
}

export interface ArmSweep {
  readonly classes: Field;
  readonly margin?: Field;
  /** The inputs and scores of the arm's last classifier. */
  readonly decision?: Decision;
}

export interface LabelledSweep {
  readonly run: ScanRun;
  /** Its moments, as read or estimated. */
  readonly sweep: ResultSweep;
  /** One of `TRUTH` for each gate. Absent when the study has no labels. */
  readonly truth?: Uint8Array;
  readonly arms: readonly ArmSweep[];
}

/** What became of one scan, as plain data. */
export interface Studied<Result> extends Pick<ScanOutcome, 'status' | 'inputs' | 'messages' | 'failure'> {
  /** One for each sweep that has the labels and the classes of every arm. None when the scan failed. */
  readonly results: readonly Result[];
  /** Arms that read a field which gives the labels away. */
  readonly leaks: readonly { readonly arm: string; readonly field: string }[];
}

/** Runs the arms and the labels on a scan, sharing their steps, and visits each sweep. It never throws. */
export async function studyScan<Result>(
  scan: LabelledScan,
  signal: StopSignal,
  visit: (sweep: LabelledSweep) => Result | Promise<Result>,
): Promise<Studied<Result>> {
  const { inputs, sweeps } = scan;
  const messages: ScanOutcome['messages'][number][] = [];
  try {
    const resolved = ({ order, fingerprint }: PinnedOrder): Promise<ResolvedPipeline> =>
      pipelineFor(HOST, order, fingerprint);
    const arms = (await Promise.all(scan.arms.map(resolved))).map(classesOnly);
    const labelling = await resolved(scan.labelling);
    const lead = withListener(arms[0], (hooks) =>
      hooks.message.tap('study', ({ level, text }) => messages.push({ level, text })),
    );
    const basis = labelling.plan().nodes.find(({ name }) => name === LABELS_STEP)?.work?.step.record;
    const options = { sweeps, signal, decisions: !scan.withoutDecisions };
    const found = await processScan([lead, ...arms.slice(1), labelling], inputs, options, (run) =>
      visitSweeps(run, scan.arms, arms, basis as LabelBasis | undefined, visit),
    );
    return { status: 'done', inputs, messages, ...found };
  } catch (error) {
    const { status, failure } = failedOutcome(inputs, error);
    return { status, inputs, messages, failure, results: [], leaks: [] };
  }
}

/** The pipeline with its classes and margin as its only outputs, so that no other step runs. */
function classesOnly(pipeline: ResolvedPipeline): ResolvedPipeline {
  return {
    ...pipeline,
    plan(band) {
      const plan = pipeline.plan(band);
      const outputs = new Map([[CLASSES, plan.outputs.get(classOutputOf(pipeline, plan)) ?? []]]);
      const node = classifiersOf(pipeline, plan).at(-1);
      if (node)
        outputs.set(MARGIN, [{ node, output: 'margin', port: port.field('1'), text: `${node.name}.margin` }]);
      return { ...plan, carry: undefined, outputs };
    },
  };
}

async function visitSweeps<Result>(
  run: ScanRun,
  arms: readonly Arm[],
  pipelines: readonly ResolvedPipeline[],
  basis: LabelBasis | undefined,
  visit: (sweep: LabelledSweep) => Result | Promise<Result>,
): Promise<Pick<Studied<Result>, 'results' | 'leaks'>> {
  const results: Result[] = [];
  const read = arms.map(() => new Set<string>());
  let shortfall = 'no sweep has the inputs of every arm';
  for await (const row of run.results) {
    const sweep = row[arms.length];
    const lacked = basis && lackedByLabels(basis, sweep);
    const names = [...sweep.fields.keys()].filter((name) => name !== LABELS_OUTPUT);
    if (lacked) shortfall = `cannot be labelled: wanted ${lacked}; found ${names.join(', ')}`;
    const classified = row.slice(0, -1).flatMap(armSweepOf);
    if (lacked || classified.length < arms.length) continue;
    pipelines.forEach((pipeline, arm) => {
      for (const name of fieldsRead([...pipeline.plan(run.band).outputs.values()], names))
        read[arm].add(name);
    });
    const labels = basis && sweep.fields.get(LABELS_OUTPUT);
    results.push(await visit({ run, sweep, truth: labels && truthOf(labels, sweep), arms: classified }));
  }
  if (results.length === 0) throw new InputError(run.handle.label, shortfall);
  const leaks = arms.flatMap(({ name }, arm) =>
    (basis?.madeFrom ?? [])
      .filter((field) => read[arm].has(field.toLowerCase()))
      .map((field) => ({ arm: name, field })),
  );
  return { results, leaks };
}

function armSweepOf({ fields, decisions }: ResultSweep): ArmSweep[] {
  const classes = fields.get(CLASSES);
  return classes ? [{ classes, margin: fields.get(MARGIN), decision: decisions.at(-1) }] : [];
}

/** In lower case. Of a list such as `[DBTH, DBZH]`, only the first that the sweep has is read. */
function fieldsRead(choices: readonly Choice[], present: readonly string[]): string[] {
  const isPresent = (field: string): boolean =>
    present.some((name) => name.toLowerCase() === field.toLowerCase());
  const waiting = new Set(choices);
  const read: string[] = [];
  for (const choice of waiting) {
    const taken = choice.find(({ field }) => field === undefined || isPresent(field));
    if (taken?.field) read.push(taken.field.toLowerCase());
    for (const upstream of taken?.node.inputs.values() ?? []) waiting.add(upstream);
  }
  return read;
}
