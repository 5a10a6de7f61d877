import { scanLabel } from '@echosift/core/engine';
import { logOutcome, type ScanOutcome } from '@echosift/runner/batch/outcome';
import { BatchTally } from '@echosift/runner/batch/tally';
import { hasStuckThreads } from '@echosift/runner/pool/thread-pool';
import { EXIT } from '../exit.ts';
import type { Log } from '../terminal/log.ts';
import { clearProgress } from '../terminal/progress.ts';
import { print } from '../terminal/text.ts';
import type { RunFlags } from './run-flags.ts';
import { ListedPaths, summaryLines } from './summary.ts';

/** Tells the user of each scan as it ends, and of the whole run. JSON is written as it comes. */
export class RunReport {
  private readonly tally = new BatchTally();
  private readonly paths = new ListedPaths();
  private readonly flags: RunFlags;
  private readonly log: Log;
  private hasEntries = false;

  constructor(flags: RunFlags, log: Log) {
    this.flags = flags;
    this.log = log;
  }

  add(outcome: ScanOutcome): void {
    this.tally.add(outcome);
    this.paths.add(outcome);
    const { status, inputs, outputs, classes, messages, failure } = outcome;
    const damage = outcome.damage?.length ? outcome.damage : undefined;
    if (status === 'stopped') return;
    logOutcome(outcome, scanLabel(inputs), this.log, this.flags.verbose);
    if (!this.flags.json) return;
    const entry = JSON.stringify({
      status,
      inputs,
      outputs,
      classes,
      messages,
      damage,
      error: failure?.message,
    });
    process.stdout.write(`${this.hasEntries ? ',' : '{"scans":['}\n${entry}`);
    this.hasEntries = true;
  }

  /** Prints the summary, and returns the exit code. */
  end(wasInterrupted: boolean): number {
    const { flags } = this;
    const summary = { ...this.tally.summary(), elapsedMs: Math.round(performance.now()) };
    clearProgress();
    if (flags.json) {
      process.stdout.write(
        `${this.hasEntries ? '' : '{"scans":['}\n],"summary":${JSON.stringify(summary)}}\n`,
      );
    } else print(...summaryLines(summary, this.paths, flags.output, flags.timings));
    if (hasStuckThreads()) this.endByForce();
    if (wasInterrupted) return EXIT.interrupted;
    return summary.failed > 0 ? EXIT.failed : EXIT.done;
  }

  /** Node waits for its threads before it exits, and would wait for ever. */
  private endByForce(): void {
    this.log.error('a thread is stuck in a system call, so the process has to kill itself');
    process.kill(process.pid, 'SIGKILL');
  }
}
