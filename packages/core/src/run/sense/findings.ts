import type { Reporter } from '../../contracts/plugin.ts';

/** A fault in the values of one sweep. Its level is `note` if it was corrected, and `warn` if it was not. */
export interface Finding {
  readonly level: keyof Reporter;
  /** Findings with one topic are reported once for the scan, with the sum of their counts. */
  readonly topic: string;
  /** It is reported only if some sweep has a finding of this other topic. */
  readonly onlyWith?: string;
  /** The number of gates or rays that are affected. */
  readonly count: number;
  describe(count: string): string;
}

/** Gathers findings over the sweeps of a scan. Fields are checked as they load, so the counts come last. */
export class FindingLog {
  private readonly topics = new Map<string, { first: Finding; countBySweep: Map<number, number> }>();

  add(sweepIndex: number, finding: Finding): void {
    const topic = this.topics.get(finding.topic) ?? { first: finding, countBySweep: new Map() };
    // A sweep that is read twice counts once.
    topic.countBySweep.set(sweepIndex, finding.count);
    this.topics.set(finding.topic, topic);
  }

  report(reporter: Reporter): void {
    for (const { first, countBySweep } of this.topics.values()) {
      if (first.onlyWith !== undefined && !this.topics.has(first.onlyWith)) continue;
      const count = [...countBySweep.values()].reduce((sum, each) => sum + each, 0);
      reporter[first.level](first.describe(String(count).replace(/\B(?=(\d{3})+$)/g, ',')));
    }
  }
}

export function formatValue(value: number): string {
  return String(Number(value.toPrecision(6)));
}
