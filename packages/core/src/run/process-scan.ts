import { basename } from 'node:path';
import type { Band, ScanInfo } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { Provenance, ResultSweep } from '../contracts/writer.ts';
import { buildProvenance } from '../pipeline/describe-plan.ts';
import type { ResolvedPipeline } from '../pipeline/plan.ts';
import { assembleResult, listDemands, type ResultRequest } from './assemble-result.ts';
import { findDeciders } from './decisions.ts';
import type { HeldScan } from './held-scan.ts';
import { MissingInputs } from './missing-inputs.ts';
import { type OpenScan, type ScanInput, withOpenScan } from './open-scan.ts';
import { OutputTally } from './output-tally.ts';
import { type RayWorker, RayWorkerPool } from './ray-worker-pool.ts';
import { createScanHandle } from './scan-handle.ts';
import type { SweepSelection } from './select-sweeps.ts';
import { type Walk, walkSweeps } from './walk-sweeps.ts';

export interface ProcessOptions {
  readonly sweeps?: SweepSelection;
  /** Fill each result's `decisions`. */
  readonly decisions?: boolean;
  /** Stops the scan before its next sweep. */
  readonly signal?: Pick<AbortSignal, 'throwIfAborted'>;
  /** Called at the first sweep of I/Q, to start threads that estimate some of its rays. They run the first pipeline only. */
  readonly startRayWorkers?: () => Promise<readonly RayWorker[]>;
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

/** One of the pipelines that run side by side. */
interface Arm extends ResultRequest {
  readonly tally: OutputTally;
}

/**
 * Runs pipelines on one scan, sweep by sweep, computing the steps that they share once. The first
 * pipeline's reader, profile and hooks serve them all.
 */
export async function processScan<Result>(
  pipelines: readonly ResolvedPipeline[],
  input: ScanInput | HeldScan,
  options: ProcessOptions,
  consume: (run: ScanRun) => Promise<Result>,
): Promise<Result> {
  const [lead] = pipelines;
  const paths = 'info' in input ? [] : 'cache' in input ? input.paths : input;
  const cache = 'cache' in input ? input.cache : undefined;
  const handle = createScanHandle(paths, lead.hooks);
  const withScan = (use: (scan: OpenScan) => Promise<Result>): Promise<Result> =>
    'cache' in input
      ? use(input.scan).finally(() => input.scan.reportValues(handle))
      : withOpenScan(input, lead, handle, use);
  try {
    const result = await withScan((scan) => {
      const { info, band } = scan;
      const executor = options.startRayWorkers && new RayWorkerPool(options.startRayWorkers);
      const scope = { info, band, paths, handle, lead, executor, cache, missingInputs: new MissingInputs() };
      const arms = pipelines.map((pipeline): Arm => {
        const plan = pipeline.plan(band);
        const deciders = options.decisions ? findDeciders(plan) : [];
        return { plan, deciders, tally: new OutputTally(pipeline.name, plan) };
      });
      const walk = {
        scope,
        scan,
        plans: arms.map(({ plan }) => plan),
        demands: listDemands(arms),
        selection: options.sweeps ?? 'all',
        signal: options.signal,
      };
      const provenance = (): Provenance =>
        buildProvenance(
          lead,
          arms[0].plan,
          paths.map((path) => basename(path)),
        );
      return consume({
        handle,
        info,
        band,
        provenance,
        results: runSweeps(walk, arms),
      });
    });
    lead.hooks.fileDone.call({ scan: handle });
    return result;
  } catch (error) {
    lead.hooks.error.call({ scan: handle, error });
    throw error;
  }
}

async function* runSweeps(walk: Walk, arms: readonly Arm[]): AsyncGenerator<ResultSweep[]> {
  const { handle, lead, missingInputs } = walk.scope;
  for await (const visit of walkSweeps(walk)) {
    const results: ResultSweep[] = [];
    for (const arm of arms) {
      const result = await assembleResult(arm, visit, handle);
      arm.tally.count(result);
      results.push(result);
    }
    lead.hooks.sweepDone.call({ scan: handle, sweep: results[0] });
    yield results;
  }
  for (const { tally } of arms) tally.report(missingInputs, handle);
}
