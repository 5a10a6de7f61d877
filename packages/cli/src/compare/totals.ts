import {
  addTallies,
  type Blocks,
  type Confusion,
  sumConfusions,
  type Tally,
} from '@echosift/evaluate/scoring';
import type { ShownSweep } from '@echosift/html/page';
import type { ComparedSweep } from './compare-scan.ts';

/** From this many scans on they are the bootstrap's blocks. Fewer are too few to draw from. */
const MIN_SCANS_AS_BLOCKS = 10;

export interface ScanTotals {
  readonly inputs: readonly string[];
  /** For each arm, one for each sweep. */
  readonly arms: readonly (readonly Confusion[])[];
}

/** Merges the scans as they come, keeping a few numbers of each. What it gives is in the order of the inputs. */
export class Totals {
  /** One for each arm. */
  tallies: readonly Tally[] = [];
  private readonly byScan = new Map<number, ScanTotals>();
  private readonly wedgesByScan = new Map<number, (readonly Confusion[])[][]>();
  private readonly shownByScan = new Map<number, ShownSweep[]>();

  add(index: number, inputs: readonly string[], sweeps: readonly ComparedSweep[]): void {
    for (const { arms } of sweeps)
      this.tallies = arms.map(({ tally }, arm) =>
        this.tallies[arm] ? addTallies(this.tallies[arm], tally) : tally,
      );
    const wedges = this.tallies.map((_, arm) => sweeps.map(({ arms }) => arms[arm].wedges));
    this.byScan.set(index, { inputs, arms: wedges.map((ofArm) => ofArm.map(sumConfusions)) });
    if (this.byScan.size < MIN_SCANS_AS_BLOCKS) this.wedgesByScan.set(index, wedges);
    const shown = sweeps.flatMap((sweep) => sweep.shown ?? []);
    if (shown.length > 0) this.shownByScan.set(index, shown);
  }

  scans(): ScanTotals[] {
    return inOrder(this.byScan);
  }

  shown(): ShownSweep[] {
    return inOrder(this.shownByScan).flat();
  }

  blocks(): Blocks {
    const [scans, wedges] = [this.scans(), inOrder(this.wedgesByScan)];
    return scans.length < MIN_SCANS_AS_BLOCKS
      ? { unit: 'wedge', arms: this.tallies.map((_, arm) => wedges.flatMap((scan) => scan[arm])) }
      : { unit: 'scan', arms: this.tallies.map((_, arm) => scans.map(({ arms }) => arms[arm])) };
  }
}

function inOrder<Item>(byIndex: ReadonlyMap<number, Item>): Item[] {
  return [...byIndex].sort(([a], [b]) => a - b).map(([, item]) => item);
}
