import { kernelExports } from './instance.ts';
import type { Scratch } from './scratch.ts';

interface Kernels {
  deflateRuns(from: number, sizeBytes: number, to: number): number;
}

/** For the headers of a short stream, and for the kernel to look past the end of its input. */
const SPARE_BYTES = 512;

/** The bytes as a zlib stream, in `scratch`. Radar data is runs and noise, so only runs are matched. */
export function deflateRuns(scratch: Scratch, bytes: Uint8Array): Uint8Array {
  const held = scratch.bytes(bytes.length + SPARE_BYTES);
  const stream = scratch.bytes(2 * bytes.length + SPARE_BYTES);
  held.set(bytes);
  return stream.subarray(
    0,
    kernelExports<Kernels>().deflateRuns(held.byteOffset, bytes.length, stream.byteOffset),
  );
}
