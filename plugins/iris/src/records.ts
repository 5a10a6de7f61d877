import type { Source } from '@echosift/core';
import { RECORD_BYTES, RECORD_HEADER } from './layout.ts';

const FIRST_DATA_RECORD = 2;
const CONTENT_BYTES = RECORD_BYTES - RECORD_HEADER.bytes;

/** A sweep's records, joined without their headers. */
export interface SweepRecords {
  readonly place: string;
  readonly words: Uint16Array;
}

/**
 * Each run of records that follow one another within one sweep. A lost or damaged record ends a run, so
 * that rays are never put together from pieces that do not belong together.
 */
export function* readSweepRecords(source: Source): Generator<SweepRecords> {
  for (let first = FIRST_DATA_RECORD; ; ) {
    const lead = readRecordHeader(source, first);
    if (!lead) return;
    let count = 1;
    while (follows(readRecordHeader(source, first + count), lead, count)) count++;
    // Sweeps count from 1; an archive may pad a file with empty records.
    if (lead.sweep !== 0)
      yield {
        place: `sweep ${lead.sweep} at byte ${first * RECORD_BYTES}`,
        words: join(source, first, count),
      };
    first += count;
  }
}

interface RecordHeader {
  readonly number: number;
  readonly sweep: number;
}

function readRecordHeader(source: Source, record: number): RecordHeader | undefined {
  const bytes = Buffer.from(source.read(record * RECORD_BYTES, RECORD_HEADER.bytes));
  if (bytes.length < RECORD_HEADER.bytes) return undefined;
  return { number: bytes.readUInt16LE(RECORD_HEADER.number), sweep: bytes.readUInt16LE(RECORD_HEADER.sweep) };
}

function follows(header: RecordHeader | undefined, lead: RecordHeader, distance: number): boolean {
  return header?.sweep === lead.sweep && header.number === ((lead.number + distance) & 0xffff);
}

function join(source: Source, first: number, count: number): Uint16Array {
  const bytes = new Uint8Array(count * CONTENT_BYTES);
  let filled = 0;
  for (let record = first; record < first + count; record++) {
    const start = record * RECORD_BYTES + RECORD_HEADER.bytes;
    filled += source.readInto(start, bytes.subarray(filled, filled + CONTENT_BYTES));
  }
  return new Uint16Array(bytes.buffer, 0, filled >> 1);
}
