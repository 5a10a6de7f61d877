import type { Gates, Packing } from '@echosift/model';
import { listBlankCodes } from './blocks.ts';
import { kernelExports } from './instance.ts';
import { type Scratch, withScratch } from './scratch.ts';

type StoreCodes = (
  codes: number,
  noEcho: number,
  notMeasured: number,
  flip: number,
  fill: number,
  flags: number,
  mask: number,
  count: number,
) => void;

interface StorageKernels {
  storeBytes: StoreCodes;
  storeWords: StoreCodes;
  storeFloats(values: number, noEcho: number, fill: number, flags: number, mask: number, count: number): void;
  splitBytes(from: number, even: number, odd: number, count: number): void;
}

/** A byte for each gate, and the bit of it to set where a field has no echo. */
export interface FlagBit {
  readonly flags: Int8Array;
  readonly mask: number;
}

const BLOCK_GATES = 1 << 14;

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Copies `gates` into `scratch`, and lets `store` change them there and set their flags. It returns their address. */
function convertInScratch(
  scratch: Scratch,
  gates: Packing['codes'] | Float32Array,
  { flags }: FlagBit,
  store: (at: number, flagsAt: number, start: number, count: number) => void,
): [buffer: ArrayBufferLike, byteOffset: number, length: number] {
  const { BYTES_PER_ELEMENT: width, length } = gates;
  const [stored, flagBlock, flagBytes] = [
    scratch.bytes(gates.byteLength),
    scratch.bytes(BLOCK_GATES),
    bytesOf(flags),
  ];
  stored.set(bytesOf(gates));
  for (let start = 0; start < length; start += BLOCK_GATES) {
    const count = Math.min(BLOCK_GATES, length - start);
    flagBlock.set(flagBytes.subarray(start, start + count));
    store(stored.byteOffset + width * start, flagBlock.byteOffset, start, count);
    flagBytes.set(flagBlock.subarray(0, count), start);
  }
  return [stored.buffer, stored.byteOffset, length];
}

/** Signed codes, with `fill` for both kinds of missing value. `shift` is 0 or half the range, and is subtracted. */
export function storeCodes(
  scratch: Scratch,
  packing: Packing,
  shift: number,
  fill: number,
  bit: FlagBit,
): Int8Array | Int16Array {
  const { storeBytes, storeWords } = kernelExports<StorageKernels>();
  const { codes } = packing;
  const isByte = codes.BYTES_PER_ELEMENT === 1;
  const [noEcho, notMeasured] = listBlankCodes(packing);
  const stored = convertInScratch(scratch, codes, bit, (at, flagsAt, _start, count) =>
    (isByte ? storeBytes : storeWords)(at, noEcho, notMeasured, shift, fill, flagsAt, bit.mask, count),
  );
  return isByte ? new Int8Array(...stored) : new Int16Array(...stored);
}

/** The values, with `fill` for both kinds of missing value. */
export function storeValues(
  scratch: Scratch,
  { values, noEcho }: Gates,
  fill: number,
  bit: FlagBit,
): Float32Array {
  const { storeFloats } = kernelExports<StorageKernels>();
  const quiet = scratch.bytes(BLOCK_GATES).fill(0);
  const stored = convertInScratch(scratch, values, bit, (at, flagsAt, start, count) => {
    if (noEcho) quiet.set(noEcho.subarray(start, start + count));
    storeFloats(at, quiet.byteOffset, fill, flagsAt, bit.mask, count);
  });
  return new Float32Array(...stored);
}

/** All first bytes of the elements, then all second bytes, and so on: that order compresses better. */
export function shuffleBytes(
  scratch: Scratch,
  elements: ArrayBufferView & { readonly BYTES_PER_ELEMENT: number },
): Uint8Array {
  const given = bytesOf(elements);
  const width = elements.BYTES_PER_ELEMENT;
  if (width === 1) return given;
  const length = given.length / width;
  const shuffled = scratch.bytes(given.length);
  withScratch(() => {
    const [block, even, odd, ...quarters] = [width, 2, 2, 1, 1, 1, 1].map((bytes) =>
      scratch.bytes(bytes * BLOCK_GATES),
    );
    const split = (from: Uint8Array, first: Uint8Array, second: Uint8Array, count: number): void =>
      kernelExports<StorageKernels>().splitBytes(from.byteOffset, first.byteOffset, second.byteOffset, count);
    for (let start = 0; start < length; start += BLOCK_GATES) {
      const count = Math.min(BLOCK_GATES, length - start);
      block.set(given.subarray(width * start, width * (start + count)));
      split(block, even, odd, (width * count) / 2);
      if (width === 4) {
        split(even, quarters[0], quarters[2], count);
        split(odd, quarters[1], quarters[3], count);
      }
      for (const [byte, plane] of (width === 4 ? quarters : [even, odd]).entries())
        shuffled.set(plane.subarray(0, count), byte * length + start);
    }
  });
  return shuffled;
}
