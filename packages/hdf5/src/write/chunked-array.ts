import { inflateSync } from 'node:zlib';
import { deflateRuns, shuffleBytes, withScratch } from '@echosift/kernels';
import { unshuffle } from '../read/hdf5/filters.ts';
import { bytesOf } from './bytes.ts';
import type { Hdf5Writer } from './file.ts';
import type { PlacedChunk } from './metadata.ts';

type Elements = Int8Array | Uint8Array | Int16Array | Uint16Array | Float32Array;

const USUAL_CHUNK_LENGTH = 1 << 18;

/** How many rays make a chunk, so that a sweep is a whole number of similar ones. */
export function chunkRowsFor(rayCount: number, gateCount: number): number {
  return Math.ceil(rayCount / Math.ceil((rayCount * gateCount) / USUAL_CHUNK_LENGTH)) || 1;
}

/** A long array that goes to the file chunk by chunk. What is never written reads as the fill value. */
export class ChunkedArray {
  /** One element, which also gives the type. */
  readonly fill: Elements;
  readonly chunkLength: number;
  readonly chunks: PlacedChunk[] = [];
  private readonly file: Hdf5Writer;
  private open: { readonly index: number; readonly elements: Elements } | undefined;

  constructor(file: Hdf5Writer, fill: Elements, chunkLength: number) {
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
    this.end();
    for (const { index, address, sizeBytes } of this.chunks) {
      const elements = this.emptyChunk();
      bytesOf(elements).set(
        unshuffle(inflateSync(this.file.readAt(address, sizeBytes)), elements.BYTES_PER_ELEMENT),
      );
      yield [index * this.chunkLength, elements];
    }
  }

  private emptyChunk(): Elements {
    return new (this.fill.constructor as Float32ArrayConstructor)(this.chunkLength).fill(this.fill[0]);
  }

  private store(index: number, elements: Elements): void {
    const place = withScratch((scratch) =>
      this.file.append(deflateRuns(scratch, shuffleBytes(scratch, elements))),
    );
    this.chunks.push({ index, ...place });
  }
}
