// Walks from record to record, and finds the next one after damage.
import { ByteCursor, type DamageLog } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { type Framing, measureRecordBytes } from './framing.ts';
import { MANDATORY_BYTES } from './layout.ts';

export interface UfRecord {
  readonly words: ByteCursor;
  readonly order: Framing['order'];
}

const SEARCH_BYTES = 1 << 16;

export function* readRecords(source: Source, framing: Framing, damage: DamageLog): Generator<UfRecord> {
  const walk = new Walk(source, framing);
  for (let at = framing.lengthBytes; at < source.sizeBytes; ) {
    const endBytes = at + walk.measureRecordBytes(at);
    const dueBytes = walk.nextAfter(at, endBytes);
    const nextBytes = dueBytes ?? walk.search(at + 2);
    if (nextBytes < endBytes) damage.reportLoss(`record at byte ${at} is cut short and is left out`);
    else {
      yield readRecord(source, at, endBytes, framing);
      if (dueBytes === undefined && !walk.isPadding(endBytes, nextBytes)) {
        damage.reportLoss(
          `bytes ${endBytes} to ${nextBytes} are no whole record, so a ray there may be wrong or missing`,
        );
      }
    }
    at = nextBytes;
  }
}

function readRecord(source: Source, at: number, endBytes: number, framing: Framing): UfRecord {
  const bytes = Buffer.alloc(endBytes - at);
  source.readInto(at, bytes);
  const isSwapped = framing.mark === 'FU';
  const order = isSwapped ? 'big' : framing.order;
  return {
    words: new ByteCursor(isSwapped ? bytes.swap16() : bytes, order, source.name, `record at byte ${at}`),
    order,
  };
}

class Walk {
  readonly #source: Source;
  readonly #framing: Framing;

  constructor(source: Source, framing: Framing) {
    this.#source = source;
    this.#framing = framing;
  }

  measureRecordBytes(at: number): number {
    return measureRecordBytes(this.#read(at, MANDATORY_BYTES), 0, this.#framing);
  }

  /** Where the next record is, if it is where this one says. A frame may be longer than its record. */
  nextAfter(at: number, endBytes: number): number | undefined {
    const { lengthBytes } = this.#framing;
    const length = this.#read(at - lengthBytes, lengthBytes);
    const framed = lengthBytes ? [length.readUIntBE(0, lengthBytes), length.readUIntLE(0, lengthBytes)] : [];
    const closes = (end: number): boolean => end > endBytes && this.#read(end, lengthBytes).equals(length);
    return [endBytes, ...framed.map((bytes) => at + bytes).filter(closes)]
      .map((end) => end + 2 * lengthBytes)
      .find((next) => next - lengthBytes === this.#source.sizeBytes || this.measureRecordBytes(next) > 0);
  }

  /** The first record from here on, or the end of the file. */
  search(fromBytes: number): number {
    const { mark } = this.#framing;
    for (let start = fromBytes; start < this.#source.sizeBytes; start += SEARCH_BYTES) {
      const bytes = this.#read(start, SEARCH_BYTES + MANDATORY_BYTES);
      for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1)) {
        if (measureRecordBytes(bytes, at, this.#framing) > 0) return start + at;
      }
    }
    return this.#source.sizeBytes;
  }

  /** Whether only zeros lie between the lengths of two records. */
  isPadding(endBytes: number, nextBytes: number): boolean {
    const { lengthBytes } = this.#framing;
    const count = nextBytes - endBytes - lengthBytes - (nextBytes < this.#source.sizeBytes ? lengthBytes : 0);
    return (
      count > 0 &&
      count <= SEARCH_BYTES &&
      this.#read(endBytes + lengthBytes, count).every((byte) => byte === 0)
    );
  }

  #read(at: number, count: number): Buffer {
    const bytes = this.#source.read(at, count);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
