import type { Sweep } from '@echosift/model';
import { createNeighbourFinder, type NeighbourFinder } from '../neighbours/find-neighbours.ts';
import { describeSweep, type NumberedSweep, type SweepHeader } from './sweep-header.ts';

/** The sweeps that an evaluation can reach. */
export interface SweepSupply {
  /** In the file's order. */
  readonly headers: ReadonlyMap<number, SweepHeader>;
  readonly findNeighbours: NeighbourFinder;
  /** Says that a sweep may be taken, so that it is kept if the reader passes it. */
  reserve(index: number): void;
  /**
   * Returns a sweep and drops the store's reference to it, so that its gates are freed when the caller is done.
   */
  take(index: number): Promise<Sweep>;
  /** Says that a reserved sweep will not be taken after all. */
  cancel(index: number): void;
}

/** One sweep with no neighbours, for a pipeline that streams. */
export function supplyOneSweep(numbered: NumberedSweep): SweepSupply {
  return {
    headers: new Map([[numbered.index, describeSweep(numbered)]]),
    findNeighbours: () => [],
    reserve: () => {},
    take: async () => numbered.sweep,
    cancel: () => {},
  };
}

/** Sweeps up to this size in all are kept from the first reading, which spares most volumes a second. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/**
 * Any sweep of a scan, from readers that can only walk forwards. The next elevation may lie anywhere in a file,
 * so the scan is first read through for its headers. Sweeps that were not kept are read again when wanted.
 */
export class SweepStore implements SweepSupply {
  readonly headers = new Map<number, SweepHeader>();
  findNeighbours: NeighbourFinder = () => [];
  private readonly readAgain: () => AsyncIterable<NumberedSweep>;
  private readonly kept = new Map<number, Sweep>();
  private readonly reserved = new Set<number>();
  private reading?: AsyncIterator<NumberedSweep>;
  private nextIndex = 0;

  constructor(readAgain: () => AsyncIterable<NumberedSweep>) {
    this.readAgain = readAgain;
  }

  async readHeaders(sweeps: AsyncIterable<NumberedSweep>): Promise<void> {
    let sizeBytes = 0;
    for await (const numbered of sweeps) {
      this.headers.set(numbered.index, describeSweep(numbered));
      sizeBytes += estimateBytes(numbered.sweep);
      if (sizeBytes <= MAX_KEPT_BYTES) this.kept.set(numbered.index, numbered.sweep);
    }
    this.findNeighbours = createNeighbourFinder([...this.headers.values()]);
  }

  reserve(index: number): void {
    this.reserved.add(index);
  }

  cancel(index: number): void {
    this.reserved.delete(index);
    this.kept.delete(index);
  }

  async take(index: number): Promise<Sweep> {
    const sweep = this.kept.get(index) ?? (await this.readUpTo(index));
    this.cancel(index);
    return sweep;
  }

  async close(): Promise<void> {
    await this.reading?.return?.();
    this.reading = undefined;
  }

  private async readUpTo(index: number): Promise<Sweep> {
    if (index < this.nextIndex) await this.close();
    this.reading ??= this.readAgain()[Symbol.asyncIterator]();
    for (;;) {
      const { done, value } = await this.reading.next();
      if (done) throw new Error(`sweep ${index} was gone when the scan was read a second time`);
      this.nextIndex = value.index + 1;
      if (value.index === index) return value.sweep;
      if (this.reserved.has(value.index) && !this.kept.has(value.index))
        this.kept.set(value.index, value.sweep);
    }
  }
}

/** A lazy field holds about a byte a gate at most: its codes, or the records that they are in. */
function estimateBytes({ geometry, fields, iq }: Sweep): number {
  // The size of I/Q is unknown, and may be vast.
  if (iq) return Infinity;
  const bytesPerGate = [...fields.values()].map((field) =>
    Object.getOwnPropertyDescriptor(field, 'values')?.get ? 1 : Float32Array.BYTES_PER_ELEMENT,
  );
  return geometry.rayCount * geometry.gateCount * bytesPerGate.reduce((sum, bytes) => sum + bytes, 0);
}
