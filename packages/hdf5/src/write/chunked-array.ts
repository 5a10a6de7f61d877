import { inflateSync } from 'node:zlib';
import { shuffleBytes, withScratch } from '@echosift/kernels';
import { unshuffle } from '../read/hdf5/filters.ts';
import { viewBytes } from './bytes.ts';
import type { PlacedChunk } from './metadata.ts';

type Elements = Int8Array | Uint8Array | Int16Array | Uint16Array | Float32Array;

/** The part of `Hdf5Writer` that holds bulk data. */
interface ChunkFile {
  appendDeflated(bytes: Uint8Array, onPlaced: (place: Omit<PlacedChunk, 'index'>) => void): void;
  flush(): void;
  readAt(address: number, sizeBytes: number): Uint8Array;
  clear(): void;
}

interface Run {
  readonly start: number;
  readonly length: number;
}

const USUAL_CHUNK_LENGTH = 1 << 18;

/** How many rays make a chunk, so that a sweep is a whole number of similar ones. */
export function chooseChunkRows(rayCount: number, gateCount: number): number {
  return Math.ceil(rayCount / Math.ceil((rayCount * gateCount) / USUAL_CHUNK_LENGTH)) || 1;
}

/** A long array that goes to the file chunk by chunk. What is never written reads as the fill value. */
export class ChunkedArray {
  /** One element, which also gives the type. */
  readonly fill: Elements;
  readonly chunkLength: number;
  readonly chunks: PlacedChunk[] = [];
  private readonly file: ChunkFile;
  private open: { readonly index: number; readonly elements: Elements } | undefined;

  constructor(file: ChunkFile, fill: Elements, chunkLength: number) {
    this.file = file;
    this.fill = fill;
    this.chunkLength = Math.max(1, chunkLength);
  }

  /** Positions must rise from call to call. */
  write(position: number, elements: Elements): this {
    const { chunkLength } = this;
    for (let done = 0; done < elements.length; ) {
      const index = Math.floor((position + done) / chunkLength);
      const offset = position + done - index * chunkLength;
      const part = elements.subarray(done, done + chunkLength - offset);
      if (this.open?.index !== index) this.end();
      if (part.length === chunkLength) this.store(index, part);
      else {
        this.open ??= { index, elements: this.emptyChunk() };
        this.open.elements.set(part, offset);
      }
      done += part.length;
    }
    return this;
  }

  /** Stores the last chunk. */
  end(): this {
    if (this.open) this.store(this.open.index, this.open.elements);
    this.open = undefined;
    return this;
  }

  /** Ends the array and gives back what was written, each chunk with its position. */
  *readBack(): Generator<[position: number, elements: Elements]> {
    for (const [index, deflated] of this.readDeflated())
      yield [index * this.chunkLength, this.inflate(deflated)];
  }

  /**
   * Writes the file's arrays anew, so that these runs of elements follow one another. The arrays must be all that
   * the file holds. Meanwhile they are kept in memory, deflated.
   */
  static reorder(file: ChunkFile, arrays: readonly ChunkedArray[], runs: readonly Run[]): void {
    const contents = arrays.map((array) => new Map(array.readDeflated()));
    file.clear();
    for (const [number, array] of arrays.entries()) array.rewrite(contents[number], runs);
  }

  private rewrite(deflatedChunks: ReadonlyMap<number, Uint8Array>, runs: readonly Run[]): void {
    const { chunkLength } = this;
    this.chunks.length = 0;
    let position = 0;
    for (const { start, length } of runs) {
      for (let index = Math.floor(start / chunkLength); index * chunkLength < start + length; index++) {
        const deflated = deflatedChunks.get(index);
        if (!deflated) continue;
        const chunkStart = index * chunkLength;
        const from = Math.max(start, chunkStart);
        this.write(
          position + from - start,
          this.inflate(deflated).subarray(from - chunkStart, start + length - chunkStart),
        );
      }
      position += length;
    }
    this.end();
  }

  private *readDeflated(): Generator<[index: number, deflated: Uint8Array]> {
    this.end();
    this.file.flush();
    for (const { index, address, sizeBytes } of this.chunks)
      yield [index, this.file.readAt(address, sizeBytes)];
  }

  private inflate(deflated: Uint8Array): Elements {
    const elements = this.emptyChunk();
    viewBytes(elements).set(unshuffle(inflateSync(deflated), elements.BYTES_PER_ELEMENT));
    return elements;
  }

  private emptyChunk(): Elements {
    return new (this.fill.constructor as Float32ArrayConstructor)(this.chunkLength).fill(this.fill[0]);
  }

  private store(index: number, elements: Elements): void {
    withScratch((scratch) =>
      this.file.appendDeflated(shuffleBytes(scratch, elements), (place) =>
        this.chunks.push({ index, ...place }),
      ),
    );
  }
}
