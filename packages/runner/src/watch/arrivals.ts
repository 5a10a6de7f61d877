import { type FileIdentity, groupFiles, type ResolvedPipeline } from '@echosift/core/engine';
import type { FoundFile } from '../inputs/find-files.ts';
import { type FoundScan, isDocument } from '../inputs/find-scans.ts';

export interface Waits {
  /** How long a file must stay as it is before it is read. */
  readonly settleMs: number;
  /** How long after its last part a scan in several files counts as whole. */
  readonly gatherMs: number;
}

interface Arrival {
  readonly file: FoundFile;
  /** When this revision was first seen, by our clock: a file server's may be wrong. */
  readonly seenMs: number;
  identity?: FileIdentity;
  isDealtWith?: boolean;
}

const keyOf = ({ identity, file }: Arrival): string => identity?.part?.scanKey ?? file.path;

/** What a watched folder holds now, and which of it is still to be done. It keeps nothing of removed files. */
export class Arrivals {
  private byPath = new Map<string, Arrival>();
  private listedMs = 0;
  private readonly waits: Waits;
  private readonly reading: ResolvedPipeline['reading'];

  constructor(waits: Waits, reading: ResolvedPipeline['reading']) {
    this.waits = waits;
    this.reading = reading;
  }

  /** Takes a listing, and returns the paths that have settled and are yet to be identified. */
  see(files: readonly FoundFile[], nowMs: number): string[] {
    const arrivals = files.map((file): Arrival => {
      const known = this.byPath.get(file.path);
      return known?.file.revision === file.revision ? known : { file, seenMs: nowMs };
    });
    this.byPath = new Map(arrivals.map((arrival) => [arrival.file.path, arrival]));
    this.listedMs = nowMs;
    return arrivals
      .filter(({ identity, seenMs }) => !identity && nowMs - seenMs >= this.waits.settleMs)
      .map(({ file }) => file.path);
  }

  know(identities: readonly FileIdentity[]): void {
    for (const identity of identities) {
      const arrival = this.byPath.get(identity.path);
      if (!arrival) continue;
      arrival.identity = identity;
      arrival.isDealtWith = isDocument(arrival.file, identity);
    }
  }

  /** The scans that have a new or changed file and have waited long enough, each with all its files. */
  due(): FoundScan[] {
    const arrivals = [...this.byPath.values()];
    const keys = new Set(arrivals.filter((each) => each.identity && !each.isDealtWith).map(keyOf));
    const related = arrivals.flatMap((arrival) => (keys.has(keyOf(arrival)) && arrival.identity) || []);
    return groupFiles(related, this.reading)
      .map((paths) => paths.flatMap((path) => this.byPath.get(path) ?? []))
      .filter((parts) => parts.some(({ isDealtWith }) => !isDealtWith) && this.isGathered(parts))
      .map((parts) => parts.map(({ file }) => file));
  }

  markDealtWith(scan: FoundScan): void {
    for (const arrival of scan.flatMap(({ path }) => this.byPath.get(path) ?? [])) arrival.isDealtWith = true;
  }

  /** A lone file with several moments seldom has others, and does not wait for them. */
  private isGathered(parts: readonly Arrival[]): boolean {
    const part = parts[0].identity?.part;
    const looksWhole = parts.length === 1 && (!part || part.holds.length > 1);
    return looksWhole || parts.every(({ seenMs }) => this.listedMs - seenMs >= this.waits.gatherMs);
  }
}
