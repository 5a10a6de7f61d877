// Passes over the integer codes of a whole sweep. They go through the kernels' memory a block at a time.
import type { Packing } from '@echosift/model';
import { kernelExports } from './instance.ts';
import { type Scratch, withScratch } from './scratch.ts';

type Kernels = Record<
  'markCodedValues' | 'replaceMarkedValues' | 'measureRays' | 'lookUpBytes' | 'countBytes',
  (...numbers: number[]) => void
>;
type Codes = Packing['codes'];

const BLOCK_GATES = 1 << 15;

const kernels = (): Kernels => kernelExports<Kernels>();

/** Room for some gates of an array in the kernels' memory. */
class Block {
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
function changeInBlocks(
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

/** Whether the codes are 16 bits wide, and the two that are no value, as the kernels take them. */
function describeCoding({ codes, noEchoCode, notMeasuredCode }: Packing): number[] {
  const blanks = [noEchoCode, notMeasuredCode].map((code) => (code === undefined ? -1 : code & 0xffff));
  return [codes.BYTES_PER_ELEMENT - 1, ...blanks];
}

/** Sets `marks` to 1 at each gate that has a value, and leaves the others. */
export function markCodedValues(packing: Packing, marks: Uint8Array): void {
  const coding = describeCoding(packing);
  changeInBlocks(marks, packing.codes, (marksAt, codesAt, count) =>
    kernels().markCodedValues(codesAt, ...coding, marksAt, count),
  );
}

/** Gives `code` to each marked gate that has a value. It changes the codes in place. */
export function replaceMarkedValues(packing: Packing, marks: Uint8Array, code: number): void {
  const coding = describeCoding(packing);
  changeInBlocks(packing.codes, marks, (codesAt, marksAt, count) =>
    kernels().replaceMarkedValues(codesAt, ...coding, marksAt, code, count),
  );
}

/** For each ray, the number of its gates up to the last that has a value. */
export function measureRays(packing: Packing, rayCount: number, gateCount: number): Int32Array {
  const lengths = new Int32Array(rayCount);
  const blockRays = Math.ceil(BLOCK_GATES / (gateCount || 1));
  const coding = describeCoding(packing);
  withScratch((scratch) => {
    const block = new Block(scratch, packing.codes, blockRays * gateCount);
    const found = scratch.integers(blockRays);
    for (let ray = 0; ray < lengths.length; ray += blockRays) {
      const count = Math.min(blockRays, lengths.length - ray);
      block.load(ray * gateCount, count * gateCount);
      kernels().measureRays(block.at, ...coding, gateCount, found.byteOffset, count);
      lengths.set(found.subarray(0, count), ray);
    }
  });
  return lengths;
}

/** Each byte's entry in a table of 256. */
export function lookUpBytes(bytes: Uint8Array, table: Uint8Array): Uint8Array {
  const entries = new Uint8Array(bytes);
  withScratch((scratch) => {
    const held = scratch.bytes(table.length);
    held.set(table);
    changeInBlocks(entries, bytes, (at, _, count) => kernels().lookUpBytes(at, held.byteOffset, count));
  });
  return entries;
}

/** How often each of the 256 values occurs. */
export function countBytes(bytes: Uint8Array): Int32Array {
  return withScratch((scratch) => {
    const block = new Block(scratch, bytes, BLOCK_GATES);
    const counts = scratch.integers(256).fill(0);
    for (let start = 0; start < bytes.length; start += BLOCK_GATES) {
      const count = Math.min(BLOCK_GATES, bytes.length - start);
      block.load(start, count);
      kernels().countBytes(block.at, counts.byteOffset, count);
    }
    return counts.slice();
  });
}
