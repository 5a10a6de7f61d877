import { kernelExports } from './instance.ts';
import { withScratch } from './scratch.ts';

interface Kernels {
  deflateRuns(from: number, sizeBytes: number, to: number): number;
}

/** For the headers of a short stream, and for the kernel to look past the end of its input. */
const SPARE_BYTES = 512;

/** Lends the bytes as a zlib stream. Radar data is runs and noise, so only runs are matched. */
export function withDeflated<Result>(bytes: Uint8Array, use: (stream: Uint8Array) => Result): Result {
  return withScratch((scratch) => {
    const held = scratch.bytes(bytes.length + SPARE_BYTES);
    const stream = scratch.bytes(2 * bytes.length + SPARE_BYTES);
    held.set(bytes);
    const sizeBytes = kernelExports<Kernels>().deflateRuns(held.byteOffset, bytes.length, stream.byteOffset);
    return use(stream.subarray(0, sizeBytes));
  });
}
