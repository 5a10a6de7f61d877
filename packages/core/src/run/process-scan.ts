import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type Band, type Field, freeName, type ScanInfo, type Sweep } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { Provenance, ResultSweep } from '../contracts/writer.ts';
import { provenanceOf } from '../pipeline/describe-plan.ts';
import type { Choice, ResolvedPipeline } from '../pipeline/plan.ts';
import { type Decider, decidersOf, decisionsOf, demandsOf, fieldsOf } from './decisions.ts';
import { Evaluation, type ScanScope } from './evaluation.ts';
import { type NumberedSweep, type ScanInput, withOpenScan } from './open-scan.ts';
import { RayCrew, type RayHelper } from './ray-crew.ts';
import { createScanHandle } from './scan-handle.ts';
import { type SweepSelection, selectSweeps } from './select-sweeps.ts';
import { countYield, Shortfalls, type Yield } from './shortfalls.ts';

export interface ProcessOptions {
  readonly sweeps?: SweepSelection;
  /** Fill each result's `decisions`. */
  readonly decisions?: boolean;
  /** Stops the scan before its next sweep. */
  readonly signal?: Pick<AbortSignal, 'throwIfAborted'>;
  /** Called at the first sweep of I/Q, for other threads to estimate some of its rays. They know the first pipeline alone. */
  readonly hireHelpers?: () => Promise<readonly RayHelper[]>;
}

export interface ScanRun {
  readonly handle: ScanHandle;
  readonly info: ScanInfo;
  readonly band?: Band;
  /** For each sweep, one result from each pipeline. Lazy fields can be read until the run ends. */
  readonly results: AsyncIterable<readonly ResultSweep[]>;
  /** Of the first pipeline. */
  provenance(): Provenance;
}

interface Arm extends Yield {
  readonly deciders: readonly Decider[];
}

/**
 * Runs pipelines on one scan, sweep by sweep, computing the steps that they share once. The first
 * pipeline's reader, profile and hooks serve them all.
 */
export async function processScan<Result>(
  pipelines: readonly ResolvedPipeline[],
  input: ScanInput,
  options: ProcessOptions,
  consume: (run: ScanRun) => Promise<Result>,
): Promise<Result> {
  const [lead] = pipelines;
  const paths = 'info' in input ? [] : input;
  const handle = createScanHandle(paths, lead.hooks);
  try {
    const result = await withOpenScan(input, lead, handle, ({ info, band, sweeps }) => {
      const crew = options.hireHelpers && new RayCrew(options.hireHelpers);
      const scope = { info, band, paths, handle, lead, crew, shortfalls: new Shortfalls() };
      const arms = pipelines.map((pipeline): Arm => {
        const plan = pipeline.plan(band);
        const deciders = options.decisions ? decidersOf(plan) : [];
        return { pipelineName: pipeline.name, plan, deciders, made: new Set(), passedThrough: new Map() };
      });
      const selected = selectSweeps(
        sweeps,
        options.sweeps ?? 'all',
        arms.map(({ plan }) => plan),
        handle.label,
      );
      const provenance = (): Provenance =>
        provenanceOf(
          lead,
          arms[0].plan,
          paths.map((path) => basename(path)),
        );
      return consume({
        handle,
        info,
        band,
        provenance,
        results: runSweeps(scope, arms, selected, options.signal),
      });
    });
    lead.hooks.fileDone.call({ scan: handle });
    return result;
  } catch (error) {
    lead.hooks.error.call({ scan: handle, error });
    throw error;
  }
}

async function* runSweeps(
  scope: ScanScope,
  arms: readonly Arm[],
  sweeps: AsyncIterable<NumberedSweep>,
  signal: ProcessOptions['signal'],
): AsyncGenerator<ResultSweep[]> {
  const demands = arms.flatMap(({ plan, deciders }): Choice[] => [
    ...plan.outputs.values(),
    plan.carry ? [plan.carry] : [],
    ...deciders.flatMap(demandsOf),
  ]);
  for await (const numbered of sweeps) {
    // A turn of the event loop lets Ctrl-C be heard.
    await setImmediate();
    signal?.throwIfAborted();
    const evaluation = new Evaluation(scope, numbered, demands);
    const results: ResultSweep[] = [];
    for (const arm of arms) results.push(await resultOf(arm, evaluation, numbered, scope.handle));
    scope.lead.hooks.sweepDone.call({ scan: scope.handle, sweep: results[0] });
    yield results;
  }
  for (const arm of arms) scope.shortfalls.report(arm, scope.handle);
}

async function resultOf(
  arm: Arm,
  evaluation: Evaluation,
  { index, sweep }: NumberedSweep,
  handle: ScanHandle,
): Promise<ResultSweep> {
  const { plan, deciders } = arm;
  const carried = plan.carry && ((await evaluation.valueOf([plan.carry])) as Sweep | undefined);
  const outputs = await fieldsOf(evaluation, plan.outputs);
  const fields = combineFields((carried ?? sweep).fields, outputs, handle);
  const { geometry, nyquistMps, prtS } = sweep;
  const result = {
    index,
    geometry,
    nyquistMps,
    prtS,
    fields,
    iq: (carried ?? sweep).iq,
    outputs: [...outputs.keys()],
    decisions: await decisionsOf(evaluation, deciders),
  };
  countYield(arm, result);
  return result;
}

/** A field that was read and has the name of an output is kept under another. */
function combineFields(
  read: Sweep['fields'],
  outputs: Sweep['fields'],
  handle: ScanHandle,
): Map<string, Field> {
  const fields = new Map<string, Field>();
  const taken = { has: (name: string): boolean => read.has(name) || outputs.has(name) || fields.has(name) };
  for (const [name, field] of read) {
    const clashes = outputs.has(name) && outputs.get(name) !== field;
    const keptName = clashes ? freeName(`${name}_IN`, taken) : name;
    if (clashes) handle.warn(`the input has a field ${name} too; it is kept as ${keptName}`);
    fields.set(keptName, field);
  }
  for (const [name, field] of outputs) fields.set(name, field);
  return fields;
}
