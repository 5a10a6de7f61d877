import { changeInBlocks } from './blocks.ts';
import { kernelExports } from './instance.ts';

interface Kernels {
  anySet(mask: number, sizeBytes: number): number;
  packCodes(codes: number, bytes: number, count: number): void;
  replaceFlagged(codes: number, flags: number, from: number, to: number, count: number): void;
}

/** Whether a mask in the kernels' memory is set at any of its first `count` gates, or the few just after. */
export function anySet(mask: Float32Array, count: number): boolean {
  return kernelExports<Kernels>().anySet(mask.byteOffset, 4 * count) !== 0;
}

/** Whole numbers as bytes, with 255 for NaN. Both arrays are in the kernels' memory. */
export function packCodes(codes: Float32Array, bytes: Uint8Array, count: number): void {
  kernelExports<Kernels>().packCodes(codes.byteOffset, bytes.byteOffset, count);
}

/** Changes the code `from` into `to` wherever the flag is not zero. */
export function replaceFlagged(codes: Uint8Array, flags: Uint8Array, from: number, to: number): void {
  changeInBlocks(codes, flags, (codesAt, flagsAt, count) =>
    kernelExports<Kernels>().replaceFlagged(codesAt, flagsAt, from, to, count),
  );
}
