import { kernelExports, kernelInstance } from './instance.ts';

/** Temporary space in the kernels' memory. An array's `byteOffset` is its address. It is not cleared. */
export interface Scratch {
  bytes(count: number): Uint8Array;
  shorts(count: number): Int16Array;
  integers(count: number): Int32Array;
  floats(count: number): Float32Array;
  doubles(count: number): Float64Array;
  /** `values` itself when it is in the kernels' memory already, else a copy there. */
  hold(values: Float32Array): Float32Array;
}

/** Every array starts on a cache line, and a vector may run this far past its end. */
const LINE_BYTES = 64;

let topBytes = 0;

function reserve(sizeBytes: number): [ArrayBuffer, number] {
  const { buffer } = kernelInstance();
  const address = Math.ceil(topBytes / LINE_BYTES) * LINE_BYTES;
  const endBytes = address + sizeBytes + LINE_BYTES;
  if (endBytes > buffer.byteLength)
    throw new RangeError(`no room for ${sizeBytes} bytes in the kernels' memory`);
  topBytes = endBytes;
  return [buffer, address];
}

const scratch: Scratch = {
  bytes: (count) => new Uint8Array(...reserve(count), count),
  shorts: (count) => new Int16Array(...reserve(2 * count), count),
  integers: (count) => new Int32Array(...reserve(4 * count), count),
  floats: (count) => new Float32Array(...reserve(4 * count), count),
  doubles: (count) => new Float64Array(...reserve(8 * count), count),
  hold(values: Float32Array): Float32Array {
    if (values.buffer === kernelInstance().buffer) return values;
    const copy = scratch.floats(values.length);
    copy.set(values);
    return copy;
  },
};

/** Provides scratch space until `work` returns. Calls may nest; `work` must not wait on a promise. */
export function withScratch<Result>(work: (scratch: Scratch) => Result): Result {
  topBytes ||= kernelExports<{ heapStart(): number }>().heapStart();
  const markBytes = topBytes;
  try {
    return work(scratch);
  } finally {
    topBytes = markBytes;
  }
}
