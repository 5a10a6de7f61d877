import type { Source } from '@echosift/core';

const WINDOW_BYTES = 1 << 17;
/** Copying this much costs about as much as one more call to the system, in a virtual machine. */
const DENSE_STRIDE_BYTES = 16_384;

/** Reads the headers between samples: many at once when they lie close, else each alone. */
export class HeaderWindow {
  readonly bytes = Buffer.alloc(WINDOW_BYTES);
  readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset, WINDOW_BYTES);
  readonly #source: Source;
  #start = 0;
  #end = 0;
  #lastOffset = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Loads up to 128 KiB of the file, as far as it goes, and returns where they start in `bytes`. */
  show(offsetBytes: number, lengthBytes: number): number {
    const end = Math.min(offsetBytes + lengthBytes, this.#source.sizeBytes);
    if (offsetBytes < this.#start || end > this.#end) {
      const isDense = offsetBytes - this.#lastOffset < DENSE_STRIDE_BYTES;
      const target = new Uint8Array(this.bytes.buffer, 0, isDense ? WINDOW_BYTES : lengthBytes);
      this.#start = offsetBytes;
      this.#end = offsetBytes + this.#source.readInto(offsetBytes, target);
    }
    this.#lastOffset = offsetBytes;
    return offsetBytes - this.#start;
  }

  /** The next place at or after `offsetBytes` that holds `mark`. */
  find(mark: Uint8Array, offsetBytes: number): number | undefined {
    const { sizeBytes } = this.#source;
    const stepBytes = DENSE_STRIDE_BYTES - mark.length;
    for (let from = offsetBytes; from + mark.length <= sizeBytes; from += stepBytes) {
      const at = this.show(from, DENSE_STRIDE_BYTES);
      const found = this.bytes
        .subarray(at, at + Math.min(DENSE_STRIDE_BYTES, sizeBytes - from))
        .indexOf(mark);
      if (found >= 0) return from + found;
    }
    return undefined;
  }
}
