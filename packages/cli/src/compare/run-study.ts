import { scanLabel } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { bareOutcome, failedOutcome, logOutcome } from '@echosift/runner/batch/outcome';
import { findFiles } from '@echosift/runner/inputs/find-files';
import { findScans } from '@echosift/runner/inputs/find-scans';
import { identifyInPool } from '@echosift/runner/pool/identify-in-pool';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '@echosift/runner/pool/pool';
import { countProgress } from '@echosift/runner/progress';
import { UsageError } from '@echosift/runner/usage-error';
import { EXIT } from '../exit.ts';
import type { Log } from '../terminal/log.ts';
import { clearProgress, progressBar } from '../terminal/progress.ts';
import type { StudyFlags } from './flags.ts';
import type { LabelledScan, Studied } from './labelled-sweeps.ts';
import type { Study } from './study.ts';

export interface StudyRun<Result> {
  readonly flags: Pick<StudyFlags, 'jobs' | 'output' | 'quiet' | 'verbose'>;
  readonly log: Log;
  readonly signal: AbortSignal;
  /** Where the work is done, if not in this machine's threads. The caller closes it. */
  readonly pool?: Pool;
  /** Calls `studyScan`, here or in a task of the pool. `index` is the scan's place among `count`. */
  work(pool: Pool, scan: LabelledScan, index: number, count: number): Promise<Studied<Result>>;
  /** Hears of each scan that succeeded, in any order. */
  take(results: readonly Result[], scan: LabelledScan, index: number): void;
}

export interface StudyEnd {
  /** Every file that was found, so that no output overwrites one. */
  readonly paths: readonly string[];
  readonly scanCount: number;
  readonly failures: readonly { readonly inputs: readonly string[]; readonly error: string }[];
  /** Reasons to doubt the scores. They have been logged. */
  readonly warnings: readonly string[];
  readonly exitCode: number;
}

/** Finds the scans of a study and works through them. A bad one is named, and does not stop the rest. */
export async function runStudy<Result>(study: Study, run: StudyRun<Result>): Promise<StudyEnd> {
  const { flags, log, signal } = run;
  const found = study.sources.map((source) => ({ ...source, ...findFiles(source.inputs, flags.output) }));
  const files = found.flatMap((source) => source.files);
  const seen = new Set<string>();
  const twice = files.find(({ realPath }) => seen.size === seen.add(realPath).size);
  if (twice) throw new UsageError(`${twice.path} is given under two kinds of label`);

  const ledger = new StudyLedger(log, flags.verbose);
  for (const error of found.flatMap(({ errors }) => errors)) ledger.add(failed([error.file], error));
  const threads = await openPool(HOST, run.pool ? 1 : threadsFor(files, flags.jobs), signal);
  try {
    const { order } = study.arms[0];
    const identify = identifyInPool(threads, study.arms[0], signal, progressBar(flags.quiet));
    const scans: LabelledScan[] = [];
    for (const { files: own, labelling } of found) {
      const joined = await findScans(own, await pipelineFor(HOST, order), identify);
      for (const { path } of joined.documents) log.debug({ file: path }, 'passed over: it is not radar data');
      for (const scan of joined.scans)
        scans.push({
          inputs: scan.map(({ path }) => path),
          arms: study.arms,
          labelling,
          sweeps: study.sweeps,
        });
    }
    const pool = run.pool ?? threads;
    const advance = countProgress('scans', scans.length, progressBar(flags.quiet));
    await forEachAtOnce(scans.entries(), pool.size, signal, async ([index, scan]) => {
      const studied = await run
        .work(pool, scan, index, scans.length)
        .catch((error) => failed(scan.inputs, error));
      ledger.add(studied);
      if (studied.status === 'done') run.take(studied.results, scan, index);
      advance();
    });
    clearProgress();
  } finally {
    await threads.close();
  }
  return { paths: files.map(({ path }) => path), ...ledger.end(signal.aborted) };
}

function failed(inputs: readonly string[], error: unknown): Studied<never> {
  return { ...failedOutcome(inputs, error), results: [], leaks: [] };
}

/** Logs each scan as it ends, and keeps what the report must say of them, in an order of its own. */
class StudyLedger {
  private readonly failures: StudyEnd['failures'][number][] = [];
  private readonly leaks = new Map<string, Set<string>>();
  private readonly log: Log;
  private readonly verbose?: boolean;
  private scanCount = 0;

  constructor(log: Log, verbose?: boolean) {
    this.log = log;
    this.verbose = verbose;
  }

  add({ status, inputs, messages, failure, leaks }: Studied<unknown>): void {
    logOutcome(
      { ...bareOutcome(status, inputs), messages, failure },
      scanLabel(inputs),
      this.log,
      this.verbose,
    );
    if (status === 'done') this.scanCount++;
    if (failure) this.failures.push({ inputs, error: failure.message });
    for (const { arm, field } of leaks) this.leaks.set(arm, (this.leaks.get(arm) ?? new Set()).add(field));
  }

  end(wasInterrupted: boolean): Omit<StudyEnd, 'paths'> {
    const warnings = [...this.leaks]
      .map(([arm, fields]) => {
        const names = [...fields].sort().join(', ');
        return `${arm} reads ${names}, which the labels were made from, so it may score better than it deserves`;
      })
      .sort();
    for (const warning of warnings) this.log.warn(warning);
    const failures = this.failures.toSorted((a, b) => (a.inputs[0] < b.inputs[0] ? -1 : 1));
    const ending = failures.length > 0 || this.scanCount === 0 ? EXIT.failed : EXIT.done;
    return {
      scanCount: this.scanCount,
      failures,
      warnings,
      exitCode: wasInterrupted ? EXIT.interrupted : ending,
    };
  }
}
