import { scanLabel } from '@echosift/core/engine';
import { logOutcome, type ScanOutcome } from '@echosift/runner/batch/outcome';
import { EXIT } from '../exit.ts';
import type { Log } from '../terminal/log.ts';
import { clearProgress } from '../terminal/progress.ts';
import { Summary } from './summary.ts';

export interface ReportFlags {
  readonly output: string;
  readonly json?: boolean;
  readonly timings?: boolean;
  readonly verbose?: boolean;
}

/** Tells the user of each scan as it ends, and of the whole run. JSON is written as it comes. */
export class RunReport {
  private readonly summary = new Summary();
  private readonly flags: ReportFlags;
  private readonly log: Log;
  private hasEntries = false;

  constructor(flags: ReportFlags, log: Log) {
    this.flags = flags;
    this.log = log;
  }

  add(outcome: ScanOutcome): void {
    this.summary.add(outcome);
    const { status, inputs, outputs, classes, messages, failure } = outcome;
    if (status === 'stopped') return;
    logOutcome(outcome, scanLabel(inputs), this.log, this.flags.verbose);
    if (!this.flags.json) return;
    const entry = JSON.stringify({ status, inputs, outputs, classes, messages, error: failure?.message });
    process.stdout.write(`${this.hasEntries ? ',' : '{"scans":['}\n${entry}`);
    this.hasEntries = true;
  }

  /** Prints the summary, and returns the exit code. */
  end(wasInterrupted: boolean): number {
    const { summary, flags } = this;
    clearProgress();
    if (flags.json) {
      process.stdout.write(
        `${this.hasEntries ? '' : '{"scans":['}\n],"summary":${JSON.stringify(summary.data())}}\n`,
      );
    } else summary.print(flags.output, flags.timings);
    if (wasInterrupted) return EXIT.interrupted;
    return summary.scans.failed > 0 ? EXIT.failed : EXIT.done;
  }
}
