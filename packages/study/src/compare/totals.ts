import type { RowName } from '../scans/labelled-parts.ts';
import {
  addTallies,
  type Blocks,
  type ClassCount,
  type Confusion,
  sumConfusions,
  type Tally,
} from '../scoring/index.ts';
import type { ComparedPart } from './compare-scan.ts';

/** With at least this many scans, the bootstrap draws whole scans. With fewer, it draws wedges of sweeps. */
const MIN_SCANS_AS_BLOCKS = 10;

/** The few numbers that are kept of a sweep, or of a row of regions. */
export interface PartTotals {
  readonly sweep: number;
  readonly row?: RowName;
  readonly arms: readonly { readonly confusion: Confusion; readonly byLabel: readonly ClassCount[] }[];
}

export interface ScanTotals {
  readonly inputs: readonly string[];
  readonly scene?: string;
  readonly parts: readonly PartTotals[];
}

export function totalPart({ index, row, arms }: ComparedPart): PartTotals {
  return {
    sweep: index,
    row,
    arms: arms.map(({ wedges, byLabel }) => ({ confusion: sumConfusions(wedges), byLabel })),
  };
}

/** Adds up the scans in whatever order they finish. What it gives back is in the order of the inputs. */
export class Totals<Picture = unknown> {
  /** One for each arm. */
  tallies: readonly Tally[] = [];
  private readonly byScan = new Map<number, ScanTotals>();
  private readonly wedgesByScan = new Map<number, (readonly Confusion[])[][]>();
  private readonly picturesByScan = new Map<number, Picture[]>();

  add(index: number, scan: Omit<ScanTotals, 'parts'>, parts: readonly ComparedPart<Picture>[]): void {
    for (const { arms } of parts)
      this.tallies = arms.map(({ tally }, arm) =>
        this.tallies[arm] ? addTallies(this.tallies[arm], tally) : tally,
      );
    this.byScan.set(index, { ...scan, parts: parts.map(totalPart) });
    if (this.byScan.size < MIN_SCANS_AS_BLOCKS)
      this.wedgesByScan.set(
        index,
        this.tallies.map((_, arm) => parts.map(({ arms }) => arms[arm].wedges)),
      );
    const pictures = parts.flatMap(({ shown }) => (shown ? [shown] : []));
    if (pictures.length > 0) this.picturesByScan.set(index, pictures);
  }

  listScans(): ScanTotals[] {
    return sortByIndex(this.byScan);
  }

  listPictures(): Picture[] {
    return sortByIndex(this.picturesByScan).flat();
  }

  makeBlocks(): Blocks {
    const [scans, wedges] = [this.listScans(), sortByIndex(this.wedgesByScan)];
    if (scans.length < MIN_SCANS_AS_BLOCKS)
      return { unit: 'wedge', arms: this.tallies.map((_, arm) => wedges.flatMap((scan) => scan[arm])) };
    return {
      unit: 'scan',
      arms: this.tallies.map((_, arm) => scans.map((scan) => listConfusions(scan, arm))),
    };
  }
}

export function listConfusions({ parts }: ScanTotals, arm: number): Confusion[] {
  return parts.map(({ arms }) => arms[arm].confusion);
}

function sortByIndex<Item>(byIndex: ReadonlyMap<number, Item>): Item[] {
  return [...byIndex].sort(([a], [b]) => a - b).map(([, item]) => item);
}
