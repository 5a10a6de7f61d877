import type { SweepSelection } from '@echosift/core/engine';
import type { ScanOutcome } from '@echosift/runner/batch/outcome';
import { type BatchSummary, BatchTally } from '@echosift/runner/batch/tally';
import { SILENT_LOG } from '@echosift/runner/log';
import { checkNameTemplate } from '@echosift/runner/outputs/name-template';
import { hasPluginObjects, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { defaultJobCount } from '@echosift/runner/pool/pool';
import type { Progress } from '@echosift/runner/progress';
import { UsageError } from '@echosift/runner/usage-error';
import { HOST } from '../host/host.ts';
import { DEFAULT_FORMAT, DEFAULT_PIPELINE } from '../host/installation.ts';
import type { PipelineDefinition, PipelineOptions } from './pipeline.ts';

export interface BatchOptions extends PipelineOptions {
  /** The folder to write to. */
  readonly output: string;
  /** A shipped name, a path or a definition. By default `paper`. */
  readonly pipeline?: string | PipelineDefinition;
  readonly sweeps?: SweepSelection;
  /** A template for the outputs' names, such as `{site}/{time}`. */
  readonly name?: string;
  /** How many threads to work in. By default one for each core. */
  readonly jobs?: number;
  /** Redo scans that are done already. */
  readonly force?: boolean;
  /** Fail damaged scans. */
  readonly strict?: boolean;
  /** Fail a scan that takes longer. */
  readonly timeoutMs?: number;
  /** Stops the batch, which then returns what it has done. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Called as each scan ends. */
  readonly onScan?: (scan: ScanOutcome) => void;
}

export interface BatchResult {
  /** In the order in which they ended. */
  readonly scans: readonly ScanOutcome[];
  readonly summary: BatchSummary;
  /** Settings that look like mistakes. */
  readonly warnings: readonly string[];
}

/** Does what `echosift run` does. It throws for wrong settings; a scan that fails is among the results. */
export async function runBatch(
  inputs: string | readonly string[],
  options: BatchOptions,
): Promise<BatchResult> {
  const { pipeline = DEFAULT_PIPELINE, formats = [DEFAULT_FORMAT], radar, set, plugins, join } = options;
  const order = { pipeline, formats, radar, set, plugins, join };
  checkOptions(options, hasPluginObjects(order));
  // Pipelines are cached for each host, and this call must see the files as they are now.
  const host = { ...HOST };
  const { warnings } = await pipelineFor(host, order);
  const scans: ScanOutcome[] = [];
  const tally = new BatchTally();
  const runner = await import('@echosift/runner/batch/run-batch');
  await runner.runBatch({
    host,
    order,
    inputs: typeof inputs === 'string' ? [inputs] : inputs,
    outputFolder: options.output,
    nameTemplate: options.name,
    sweeps: options.sweeps ?? 'all',
    force: options.force ?? false,
    strict: options.strict,
    timeoutMs: options.timeoutMs,
    jobs: hasPluginObjects(order) ? 1 : (options.jobs ?? defaultJobCount()),
    log: SILENT_LOG,
    signal: options.signal ?? new AbortController().signal,
    onProgress: options.onProgress,
    onOutcome(scan): void {
      scans.push(scan);
      tally.add(scan);
      options.onScan?.(scan);
    },
  });
  return { scans, summary: tally.summary(), warnings };
}

function checkOptions({ output, jobs = 1, timeoutMs, name, join }: BatchOptions, hasObjects: boolean): void {
  if (typeof output !== 'string' || output === '')
    throw new UsageError('give the folder to write to as `output`');
  if (!Number.isInteger(jobs) || jobs < 1) throw new UsageError('`jobs` must be a whole number of 1 or more');
  if (join !== undefined && join !== 'volume') throw new UsageError("`join` can only be 'volume'");
  if (name !== undefined) checkNameTemplate(name);
  if (timeoutMs === undefined) return;
  if (!(timeoutMs > 0)) throw new UsageError('`timeoutMs` must be above 0');
  if (hasObjects)
    throw new UsageError(
      '`timeoutMs` needs a thread, which cannot be given plugin objects: name their files instead',
    );
}
