import { kernelExports } from './instance.ts';
import { type Scratch, withScratch } from './scratch.ts';

interface Bzip2Kernels {
  bzip2Symbols(
    bytes: number,
    startBit: number,
    bitCount: number,
    work: number,
    column: number,
    room: number,
  ): number;
  bzip2StopBit(): number;
  bzip2Text(column: number, count: number, firstRow: number, links: number, text: number): number;
  bzip2Checksum(text: number, count: number): number;
}

export interface Bzip2Input {
  readonly sizeBytes: number;
  readInto(offsetBytes: number, target: Uint8Array): number;
}

/** Why a stream was not read to its end. With `lost-block`, the output may have a gap. */
export type Bzip2Fault = 'cut' | 'damaged' | 'checksum' | 'lost-block';

export interface Bzip2Result {
  /** The byte after the last whole stream, or the start of the block that has the fault. */
  readonly endBytes: number;
  readonly fault?: Bzip2Fault;
}

const STREAM_MARK = 0x425a68;
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MAX_SYMBOLS = 900_000;
/** Five symbols can stand for 259 bytes. */
const MAX_TEXT_BYTES = 52 * MAX_SYMBOLS;
/** A block whose every symbol has the longest code is smaller than this. */
const MAX_BLOCK_BYTES = 2_400_000;
const WORK_BYTES = 65_536;
const LOOK_AHEAD_BYTES = 256;

/**
 * Inflates one bzip2 stream, or several in a row. Each block that passes its checksum is passed to
 * `write` as a temporary view. `write` may throw to stop.
 */
export function inflateBzip2(input: Bzip2Input, write: (block: Uint8Array) => void): Bzip2Result {
  return withScratch((scratch) => {
    const decoder = new Decoder(input, scratch, write);
    let endBytes = 0;
    while (decoder.startsStream()) {
      const fault = decoder.readStream();
      if (fault) return { endBytes: decoder.blockStartBytes, fault };
      endBytes = decoder.alignToByte();
    }
    return endBytes > 0 ? { endBytes } : { endBytes, fault: 'damaged' };
  });
}

class Decoder {
  blockStartBytes = 0;
  readonly #kernels = kernelExports<Bzip2Kernels>();
  readonly #input: Bzip2Input;
  readonly #write: (block: Uint8Array) => void;
  readonly #work: number;
  readonly #column: number;
  readonly #links: number;
  readonly #text: Uint8Array;
  /** The part of the input that is in the kernels' memory. */
  readonly #window: Uint8Array;
  #windowStartBytes = 0;
  #windowBits = 0;
  #bit = 0;
  #streamChecksum = 0;

  constructor(input: Bzip2Input, scratch: Scratch, write: (block: Uint8Array) => void) {
    this.#input = input;
    this.#write = write;
    this.#work = scratch.bytes(WORK_BYTES).byteOffset;
    this.#column = scratch.bytes(MAX_SYMBOLS).byteOffset;
    this.#links = scratch.bytes(4 * MAX_SYMBOLS).byteOffset;
    this.#window = scratch.bytes(2 * MAX_BLOCK_BYTES + LOOK_AHEAD_BYTES);
    this.#text = scratch.bytes(MAX_TEXT_BYTES);
  }

  startsStream(): boolean {
    this.#slideWindow();
    return this.#take(24) === STREAM_MARK && /[1-9]/.test(String.fromCharCode(this.#take(8)));
  }

  readStream(): Bzip2Fault | undefined {
    this.#streamChecksum = 0;
    for (;;) {
      this.#slideWindow();
      this.blockStartBytes = this.#windowStartBytes + (this.#bit >> 3);
      const mark = this.#take(48);
      const checksum = this.#take(32) | 0;
      if (this.#bit > this.#windowBits) return 'cut';
      if (mark === END_MARK) return checksum === this.#streamChecksum ? undefined : 'lost-block';
      const fault = mark === BLOCK_MARK ? this.#readBlock(checksum) : 'damaged';
      if (fault) return fault;
    }
  }

  alignToByte(): number {
    this.#bit = (this.#bit + 7) & ~7;
    return this.#windowStartBytes + this.#bit / 8;
  }

  #readBlock(checksum: number): Bzip2Fault | undefined {
    const { bzip2Symbols, bzip2StopBit, bzip2Text, bzip2Checksum } = this.#kernels;
    // The top bit marks a randomised block, which no writer has made since 1999: it fails as an invalid row number.
    const firstRow = this.#take(25);
    const bytes = this.#window.byteOffset;
    const count = bzip2Symbols(bytes, this.#bit, this.#windowBits, this.#work, this.#column, MAX_SYMBOLS);
    this.#bit = bzip2StopBit();
    if (this.#bit > this.#windowBits) return 'cut';
    if (firstRow >= count) return 'damaged';
    const length = bzip2Text(this.#column, count, firstRow, this.#links, this.#text.byteOffset);
    if (bzip2Checksum(this.#text.byteOffset, length) !== checksum) return 'checksum';
    this.#streamChecksum = ((this.#streamChecksum << 1) | (this.#streamChecksum >>> 31)) ^ checksum;
    this.#write(this.#text.subarray(0, length));
    return undefined;
  }

  /** Makes sure that the window has a whole block, or all that is left. */
  #slideWindow(): void {
    const reachesEnd = this.#windowStartBytes + this.#windowBits / 8 >= this.#input.sizeBytes;
    if (reachesEnd || this.#windowBits - this.#bit >= 8 * MAX_BLOCK_BYTES) return;
    this.#windowStartBytes += this.#bit >> 3;
    this.#bit &= 7;
    const filled = this.#input.readInto(this.#windowStartBytes, this.#window.subarray(0, -LOOK_AHEAD_BYTES));
    this.#window.fill(0, filled, filled + LOOK_AHEAD_BYTES);
    this.#windowBits = 8 * filled;
  }

  #take(count: number): number {
    let bits = 0;
    for (const end = this.#bit + count; this.#bit < end; this.#bit++) {
      const byte = this.#bit < this.#windowBits ? this.#window[this.#bit >> 3] : 0;
      bits = 2 * bits + ((byte >> (7 - (this.#bit & 7))) & 1);
    }
    return bits;
  }
}
