import { scanLabel } from '@echosift/core/engine';
import { bareOutcome, logOutcome } from '@echosift/runner/batch/outcome';
import type { Log } from '@echosift/runner/log';
import { counted } from '@echosift/runner/text';
import type { ScanReport } from './scan-report.ts';

export interface ScanFailure {
  readonly inputs: readonly string[];
  readonly error: string;
}

/**
 * Logs each scan as it ends, and keeps its failures and warnings for the report. They are sorted, so that the
 * report does not depend on the threads.
 */
export class StudyLog {
  private readonly failuresByMessage = new Map<string, ScanFailure>();
  private readonly leakedFieldsByArm = new Map<string, Set<string>>();
  private readonly idleScansByArm = new Map<string, number>();
  private readonly log: Log;
  private readonly verbose?: boolean;
  private hasSuccess = false;

  constructor(log: Log, verbose?: boolean) {
    this.log = log;
    this.verbose = verbose;
  }

  add({ status, inputs, messages, failure, leaks, idleArms = [] }: ScanReport<unknown>): void {
    logOutcome(
      { ...bareOutcome(status, inputs), messages, failure },
      scanLabel(inputs),
      this.log,
      this.verbose,
    );
    if (status === 'done') this.hasSuccess = true;
    if (failure)
      this.failuresByMessage.set(`${inputs[0]} ${failure.message}`, { inputs, error: failure.message });
    for (const { arm, field } of leaks)
      this.leakedFieldsByArm.set(arm, (this.leakedFieldsByArm.get(arm) ?? new Set()).add(field));
    for (const arm of idleArms) this.idleScansByArm.set(arm, (this.idleScansByArm.get(arm) ?? 0) + 1);
  }

  listFailures(): ScanFailure[] {
    return [...this.failuresByMessage].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, failure]) => failure);
  }

  /** The reasons to doubt the scores. They are logged too. */
  reportWarnings(): string[] {
    const leaks = [...this.leakedFieldsByArm].map(
      ([arm, fields]) =>
        `${arm} reads ${[...fields].sort().join(', ')}, which the labels were made from, so it may score better than it deserves`,
    );
    const idle = [...this.idleScansByArm].map(
      ([arm, count]) =>
        `${arm} lacks its inputs on sweeps of ${counted(count, 'scan')}, where all echo counts as kept`,
    );
    const warnings = [...leaks, ...idle].sort();
    for (const warning of warnings) this.log.warn(warning);
    return warnings;
  }

  throwIfNoneSucceeded(): void {
    if (this.hasSuccess) return;
    const [first] = this.listFailures();
    const cause = first ? first.error : 'none has labels on the sweeps that were chosen';
    throw new Error(`no scan could be used, so nothing was written. ${cause}`);
  }
}
