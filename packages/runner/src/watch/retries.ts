import type { Failure } from '../batch/outcome.ts';
import type { FoundScan } from '../inputs/find-scans.ts';

const LONGEST_WAIT_MS = 60_000;
/** A full disk is retried until there is room. Another system error may turn out to be caused by the scan. */
const MAX_TRIES: Readonly<Record<Failure['cause'], number>> = {
  input: 1,
  plugin: 1,
  system: 4,
  output: Number.POSITIVE_INFINITY,
};

const keyOf = (scan: FoundScan): string => scan.map(({ path, revision }) => `${path} ${revision}`).join();

/** The scans whose faults may pass, and when each is tried again. */
export class Retries {
  private byScan = new Map<string, { readonly tries: number; readonly nextMs: number }>();
  private readonly firstWaitMs: number;

  constructor(firstWaitMs: number) {
    this.firstWaitMs = firstWaitMs;
  }

  /** Those of the scans that may be tried now. Any that is no longer among them is forgotten. */
  allowed(scans: readonly FoundScan[]): FoundScan[] {
    const keys = new Set(scans.map(keyOf));
    this.byScan = new Map([...this.byScan].filter(([key]) => keys.has(key)));
    return scans.filter((scan) => this.mayTry(scan));
  }

  mayTry(scan: FoundScan): boolean {
    return (this.byScan.get(keyOf(scan))?.nextMs ?? 0) <= performance.now();
  }

  add(scan: FoundScan, { cause }: Failure): { readonly isFirst: boolean; readonly isLast: boolean } {
    const tries = (this.byScan.get(keyOf(scan))?.tries ?? 0) + 1;
    const waitMs = Math.min(this.firstWaitMs * 2 ** tries, LONGEST_WAIT_MS);
    this.byScan.set(keyOf(scan), { tries, nextMs: performance.now() + waitMs });
    return { isFirst: tries === 1, isLast: tries >= MAX_TRIES[cause] };
  }
}
