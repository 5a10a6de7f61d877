// The compressed records of a file: each a length and a bzip2 stream of whole messages.
import type { DamageLog } from '@echosift/bytes';
import { InputError, LIMITS, type Source } from '@echosift/core';
import { type Bzip2Fault, inflateBzip2 } from '@echosift/kernels';
import { ReadAhead } from './read-ahead.ts';
import {
  BZIP2_START,
  BZIP2_START_BYTES,
  CONTROL_WORD_BYTES,
  startsRecord,
  statedEndBytes,
  textAt,
} from './signatures.ts';

export interface InflatedRecord {
  readonly startBytes: number;
  readonly bytes: Uint8Array;
}

/** Real records are under 2 MiB. */
const MAX_RECORD_BYTES = 64 << 20;
const SEARCH_BYTES = 1 << 16;

const FAULTS: Readonly<Record<Bzip2Fault, string>> = {
  cut: 'is cut short',
  damaged: 'is damaged',
  checksum: 'fails its checksum',
  'lost-block': 'fails its closing checksum',
};

/** The first record that starts in this span, or the span's end. */
export function findRecord(source: Source, fromBytes: number, toBytes = source.sizeBytes): number {
  for (let offsetBytes = fromBytes; offsetBytes < toBytes; offsetBytes += SEARCH_BYTES) {
    const text = textAt(source, offsetBytes + CONTROL_WORD_BYTES, SEARCH_BYTES + BZIP2_START_BYTES);
    const found = text.search(BZIP2_START);
    if (found >= 0) return Math.min(offsetBytes + found, toBytes);
  }
  return toBytes;
}

/** Inflates each record when it is asked for. A bad one gives its sound blocks and a warning. */
export function* inflateRecords(
  source: Source,
  firstBytes: number,
  reportLoss: DamageLog['reportLoss'],
): Generator<InflatedRecord> {
  let roomBytes: number = LIMITS.inflatedBytes;
  const ahead = ReadAhead.open(source);
  for (let startBytes = firstBytes; startBytes < source.sizeBytes; ) {
    const { bytes, endBytes, fault } = inflateRecord(source, startBytes, roomBytes, ahead);
    roomBytes -= bytes.length;
    if (fault) reportLoss(`record at byte ${startBytes} ${FAULTS[fault]}`);
    yield { startBytes, bytes };
    // A stream knows its own end, so a wrong length does no harm. After a fault, search.
    startBytes = fault ? findRecord(source, startBytes + 1) : endBytes;
    if (!fault && isLastPadding(source, startBytes)) return;
  }
}

function inflateRecord(
  source: Source,
  startBytes: number,
  roomBytes: number,
  ahead: ReadAhead | undefined,
): { bytes: Uint8Array; endBytes: number; fault?: Bzip2Fault } {
  const streamBytes = startBytes + CONTROL_WORD_BYTES;
  const ready = ahead?.take(startBytes);
  if (ready && ready.bytes.length <= roomBytes)
    return { bytes: ready.bytes, endBytes: streamBytes + ready.endBytes };
  const statedBytes = statedEndBytes(source, startBytes);
  const isLengthSound = statedBytes === source.sizeBytes || startsRecord(source, statedBytes);
  const sizeBytes = Math.max(
    0,
    (isLengthSound ? statedBytes : findRecord(source, startBytes + 1)) - streamBytes,
  );
  const readInto = (offsetBytes: number, target: Uint8Array): number =>
    source.readInto(streamBytes + offsetBytes, target.subarray(0, sizeBytes - offsetBytes));

  const blocks: Uint8Array[] = [];
  let inflatedBytes = 0;
  const { endBytes, fault } = inflateBzip2({ sizeBytes, readInto }, (block) => {
    inflatedBytes += block.length;
    if (inflatedBytes > Math.min(MAX_RECORD_BYTES, roomBytes)) {
      const limits = `${MAX_RECORD_BYTES / 2 ** 20} MiB for a record and ${LIMITS.inflatedBytes / 2 ** 20} MiB for a file`;
      throw new InputError(
        source.name,
        `inflates past the limits of ${limits}`,
        `record at byte ${startBytes}`,
      );
    }
    blocks.push(block.slice());
  });
  return {
    bytes: blocks.length === 1 ? blocks[0] : Buffer.concat(blocks),
    endBytes: streamBytes + endBytes,
    fault,
  };
}

function isLastPadding(source: Source, startBytes: number): boolean {
  return (
    source.sizeBytes - startBytes <= SEARCH_BYTES &&
    source.read(startBytes, SEARCH_BYTES).every((byte) => byte === 0)
  );
}
