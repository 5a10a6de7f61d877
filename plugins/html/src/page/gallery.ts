import type { ShownSweep } from './shown-sweep.ts';

/** A browser still opens this at once. */
const MAX_BYTES = 32 << 20;

/** The sweeps of one page, held to a size. */
export class Gallery {
  readonly sweeps: ShownSweep[] = [];
  private sizeBytes = 0;

  /** Returns whether there was room. */
  add(sweep: ShownSweep | undefined): boolean {
    if (!sweep) return false;
    const sizeBytes = sweep.layers.reduce((sum, { codes }) => sum + codes.length, this.sizeBytes);
    if (sizeBytes > MAX_BYTES) return false;
    this.sweeps.push(sweep);
    this.sizeBytes = sizeBytes;
    return true;
  }
}
