// Passes over a whole sweep go through the kernels' memory a block at a time, so that it stays in the cache.
import type { Packing } from '@echosift/model';
import { type Scratch, withScratch } from './scratch.ts';

type Codes = Packing['codes'];

export const BLOCK_GATES = 1 << 15;

/** Room for some gates of an array in the kernels' memory. */
export class Block {
  readonly at: number;
  readonly #room: Uint8Array;
  readonly #bytes: Uint8Array;
  readonly #width: number;

  constructor(scratch: Scratch, { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: Codes, gates: number) {
    this.#width = BYTES_PER_ELEMENT;
    this.#bytes = new Uint8Array(buffer, byteOffset, byteLength);
    this.#room = scratch.bytes(this.#width * gates);
    this.at = this.#room.byteOffset;
  }

  load(start: number, count: number): void {
    this.#room.set(this.#bytes.subarray(this.#width * start, this.#width * (start + count)));
  }

  store(start: number, count: number): void {
    this.#bytes.set(this.#room.subarray(0, this.#width * count), this.#width * start);
  }
}

/** Lets `change` work on each block of `target`, beside the same gates of `source`. */
export function changeInBlocks(
  target: Codes,
  source: Codes,
  change: (targetAt: number, sourceAt: number, count: number) => void,
): void {
  withScratch((scratch) => {
    const [changed, read] = [target, source].map((codes) => new Block(scratch, codes, BLOCK_GATES));
    for (let start = 0; start < target.length; start += BLOCK_GATES) {
      const count = Math.min(BLOCK_GATES, target.length - start);
      changed.load(start, count);
      read.load(start, count);
      change(changed.at, read.at, count);
      changed.store(start, count);
    }
  });
}

/** The codes for no echo and not measured as the kernels take them: unsigned, or -1 where there is none. */
export function listBlankCodes({ noEchoCode, notMeasuredCode }: Packing): number[] {
  return [noEchoCode, notMeasuredCode].map((code) => (code === undefined ? -1 : code & 0xffff));
}
