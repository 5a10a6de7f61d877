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
  hasSettled?: boolean;
  identity?: FileIdentity;
  isDealtWith?: boolean;
}

/** Files that differ in this are never of one scan. */
const relationKey = ({ identity, file }: Arrival): string =>
  identity?.sweep?.radar ?? identity?.part?.scanKey ?? file.path;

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

  /** Takes a listing, and returns the paths that have newly settled. The caller identifies them. */
  see(files: readonly FoundFile[], nowMs: number): string[] {
    const arrivals = files.map((file): Arrival => {
      const known = this.byPath.get(file.path);
      return known?.file.revision === file.revision ? known : { file, seenMs: nowMs };
    });
    this.byPath = new Map(arrivals.map((arrival) => [arrival.file.path, arrival]));
    this.listedMs = nowMs;
    const settled = arrivals.filter(
      ({ hasSettled, seenMs }) => !hasSettled && nowMs - seenMs >= this.waits.settleMs,
    );
    for (const arrival of settled) arrival.hasSettled = true;
    return settled.map(({ file }) => file.path);
  }

  /** `askedMs` is the time of the listing that returned these paths. A file that has changed since stays unknown. */
  know(identities: readonly FileIdentity[], askedMs = this.listedMs): void {
    for (const identity of identities) {
      const arrival = this.byPath.get(identity.path);
      if (!arrival || arrival.seenMs > askedMs) continue;
      arrival.identity = identity;
      arrival.isDealtWith = identity.isArchive || isDocument(arrival.file, identity);
    }
  }

  /** The scans that have a new or changed file and have waited long enough, each with all its files. The newest is first. */
  due(): FoundScan[] {
    const arrivals = [...this.byPath.values()];
    const keys = new Set(arrivals.filter((each) => each.identity && !each.isDealtWith).map(relationKey));
    const related = arrivals.flatMap((arrival) => (keys.has(relationKey(arrival)) && arrival.identity) || []);
    return groupFiles(related, this.reading)
      .map((paths) => paths.flatMap((path) => this.byPath.get(path) ?? []))
      .filter((parts) => parts.some(({ isDealtWith }) => !isDealtWith) && this.isGathered(parts))
      .map((parts) => ({
        files: parts.map(({ file }) => file),
        seenMs: Math.max(...parts.map(({ seenMs }) => seenMs)),
        modifiedMs: Math.max(...parts.map(({ file }) => file.modifiedMs ?? 0)),
      }))
      .sort((a, b) => b.seenMs - a.seenMs || b.modifiedMs - a.modifiedMs)
      .map(({ files }) => files);
  }

  /** Whether these files are as they were listed, and one of them is still to be done. */
  isPending(scan: FoundScan): boolean {
    const arrivals = this.arrivalsOf(scan);
    return arrivals.length === scan.length && arrivals.some(({ isDealtWith }) => !isDealtWith);
  }

  /** When the last file of the scan was first seen. */
  arrivalMs(scan: FoundScan): number {
    return Math.max(...scan.map(({ path }) => this.byPath.get(path)?.seenMs ?? this.listedMs));
  }

  /** A file that has changed since the scan was begun is still to be done. */
  markDealtWith(scan: FoundScan): void {
    for (const arrival of this.arrivalsOf(scan)) arrival.isDealtWith = true;
  }

  private arrivalsOf(scan: FoundScan): Arrival[] {
    return scan.flatMap((file) => {
      const arrival = this.byPath.get(file.path);
      return arrival?.file === file ? [arrival] : [];
    });
  }

  /** A lone file with several moments seldom has others, and does not wait for them, unless it is to join a volume. */
  private isGathered(parts: readonly Arrival[]): boolean {
    const { part, sweep } = parts[0].identity ?? {};
    const looksWhole = parts.length === 1 && !sweep && (!part || part.holds.length > 1);
    return looksWhole || parts.every(({ seenMs }) => this.listedMs - seenMs >= this.waits.gatherMs);
  }
}
