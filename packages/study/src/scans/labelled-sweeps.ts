import { describeMissingLabelFields, InputError, type LabelledVolume, type ScanCopy } from '@echosift/core';
import { MissingInputsError, type ResolvedPipeline, scanLabel, withListener } from '@echosift/core/engine';
import type { RegionLabelBasis } from '@echosift/regions';
import type { ScanOutcome } from '@echosift/runner/batch/outcome';
import { type PinnedOrder, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import type { TaskContext } from '@echosift/runner/pool/task';
import {
  type ArmExtent,
  type ArmResult,
  listFieldsRead,
  readArmResult,
  trimPipeline,
} from './arm-results.ts';
import { type LabelledPart, MIN_ROW_GATES, splitIntoParts } from './labelled-parts.ts';
import { type ArmsOnSweep, runArmsOnFiles, runArmsOnVolume } from './run-arms.ts';
import {
  LABELS_OUTPUT,
  LABELS_STEP,
  type LabelLeak,
  reportFailure,
  type ScanJob,
  type ScanReport,
} from './scan-report.ts';

export interface LabelledSweep extends Omit<ArmsOnSweep, 'results'> {
  /** It is empty when the study has no labels. */
  readonly parts: readonly LabelledPart[];
  readonly arms: readonly ArmResult[];
}

export interface VisitOptions {
  /** By default it is `cleaned` for regions, and `classes` for other labels. */
  readonly extent?: ArmExtent;
  /** Whether to fill each arm's `decision`, whose scores cost more than its classes. */
  readonly needsDecisions: boolean;
  readonly makeCopies?: (scan: LabelledVolume) => Iterable<ScanCopy>;
}

/** Runs the arms and the labels on a scan, and calls `visit` for each labelled sweep. It never throws. */
export async function visitLabelledSweeps<Result>(
  job: ScanJob,
  { host, signal }: TaskContext,
  options: VisitOptions,
  visit: (sweep: LabelledSweep) => readonly Result[] | Promise<readonly Result[]>,
): Promise<ScanReport<Result>> {
  const messages: ScanOutcome['messages'][number][] = [];
  try {
    const resolve = ({ order, fingerprint }: PinnedOrder): Promise<ResolvedPipeline> =>
      pipelineFor(host, order, fingerprint);
    const labelling = await resolve(job.labelling);
    const labelsStep = labelling.plan().nodes.find(({ name }) => name === LABELS_STEP)?.work?.step;
    const basis = labelsStep?.record as RegionLabelBasis | undefined;
    const extent = options.extent ?? (basis?.regions ? 'cleaned' : 'classes');
    const arms = (await Promise.all(job.arms.map(resolve))).map((arm) => trimPipeline(arm, extent));
    const listen = (pipeline: ResolvedPipeline): ResolvedPipeline =>
      withListener(pipeline, (hooks) =>
        hooks.message.tap('study', ({ level, text }) => messages.push({ level, text })),
      );
    const results: Result[] = [];
    const findings: Findings = {
      leaks: [],
      idleArms: new Set(),
      whyEmpty: 'no sweep has the inputs of every arm',
    };
    const check = {
      job,
      arms,
      basis,
      findings,
      warn: (text: string) => messages.push({ level: 'warning', text }),
    };
    const run = { ...options, job, arms, labelling, listen, signal, visibleFields: basis?.visible };
    const runArms = basis?.visible || options.makeCopies ? runArmsOnVolume : runArmsOnFiles;
    await runArms(run, async (computed) => {
      const labelled = checkSweep(computed, check);
      if (labelled) results.push(...(await visit(labelled)));
    }).catch((error: unknown) => {
      // With regions, the file that the user would get is scored, also when an arm could not change it.
      if (!(basis?.regions && error instanceof MissingInputsError && results.length > 0)) throw error;
    });
    if (results.length === 0) throw new InputError(scanLabel(job.inputs), findings.whyEmpty);
    const { leaks, idleArms } = findings;
    return { status: 'done', inputs: job.inputs, messages, results, leaks, idleArms: [...idleArms] };
  } catch (error) {
    return { ...reportFailure(job.inputs, error), messages };
  }
}

/** What was noticed on the sweeps of a scan so far. */
interface Findings {
  readonly leaks: LabelLeak[];
  readonly idleArms: Set<string>;
  /** What to say if no sweep can be scored. */
  whyEmpty: string;
}

interface SweepCheck {
  readonly job: ScanJob;
  readonly arms: readonly ResolvedPipeline[];
  readonly basis?: RegionLabelBasis;
  readonly findings: Findings;
  warn(text: string): void;
}

/** It returns undefined for a sweep that cannot be scored. */
function checkSweep(
  computed: ArmsOnSweep,
  { job, arms, basis, findings, warn }: SweepCheck,
): LabelledSweep | undefined {
  const { sweep, labels, results, copy, band } = computed;
  const lacked = basis && !copy && describeMissingLabelFields(basis, sweep);
  if (lacked) {
    const found = [...sweep.fields.keys()].filter((name) => name !== LABELS_OUTPUT);
    findings.whyEmpty = `cannot be labelled: wanted ${lacked}; found ${found.join(', ')}`;
    return undefined;
  }
  const armResults = results.map(readArmResult);
  const idle = job.arms.filter((_, arm) => !armResults[arm].classes && !armResults[arm].cleaned);
  if (idle.length > 0 && !basis?.regions) return undefined;
  const parts = labels ? splitIntoParts(sweep, labels, basis?.regions, copy ? undefined : warn) : [];
  if (labels && parts.length === 0) {
    findings.whyEmpty = `no region holds ${MIN_ROW_GATES} gates with echo`;
    return undefined;
  }
  for (const { name } of copy ? [] : idle) findings.idleArms.add(name);
  // A blind arm cannot read what the labels were made from.
  for (const [arm, pipeline] of basis?.visible ? [] : arms.entries()) {
    const read = listFieldsRead(pipeline.plan(band), [...sweep.fields.keys()]);
    for (const field of basis?.madeFrom ?? [])
      if (read.includes(field.toLowerCase())) findings.leaks.push({ arm: job.arms[arm].name, field });
  }
  return { ...computed, parts, arms: armResults };
}
