// Walks from block to block, and finds the next ray after damage.
import { ByteCursor, type ByteOrder, type DamageLog } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { BLOCK_HEADER_BYTES } from './layout.ts';

export interface Block {
  /** `GAP` stands for bytes that were skipped as damaged. */
  readonly id: string;
  readonly cursor: ByteCursor;
}

const FIRST_IDS = ['COMM', 'SSWB', 'VOLD'];
const MAX_FIRST_BLOCK_BYTES = 0xffff;
const MAX_BLOCK_BYTES = 1 << 24;
const SEARCH_BYTES = 1 << 16;
/** The end mark, the index of rays and the editing history follow the rays. A fault there loses no data. */
const TRAILER_IDS = ['NULL', 'RKTB', 'SEDS'];

/** The order in which the first block's size is small. Undefined when this is not DORADE. */
export function detectByteOrder(source: Source): ByteOrder | undefined {
  const start = Buffer.from(source.read(0, BLOCK_HEADER_BYTES));
  if (start.length < BLOCK_HEADER_BYTES || !FIRST_IDS.includes(start.toString('latin1', 0, 4)))
    return undefined;
  const fits = (sizeBytes: number): boolean =>
    sizeBytes >= BLOCK_HEADER_BYTES && sizeBytes <= MAX_FIRST_BLOCK_BYTES;
  if (fits(start.readUInt32BE(4))) return 'big';
  return fits(start.readUInt32LE(4)) ? 'little' : undefined;
}

export function* readBlocks(source: Source, order: ByteOrder, damage: DamageLog): Generator<Block> {
  const toBlock = (id: string, bytes: Uint8Array, at: number): Block => ({
    id,
    cursor: new ByteCursor(bytes, order, source.name, `${id} block at byte ${at}`),
  });
  let isPastRays = false;
  for (let at = 0; at < source.sizeBytes; ) {
    const header = Buffer.alloc(BLOCK_HEADER_BYTES);
    source.readInto(at, header);
    const id = header.toString('latin1', 0, 4);
    isPastRays = TRAILER_IDS.includes(id) || (isPastRays && id !== 'SWIB');
    const sizeBytes = order === 'big' ? header.readUInt32BE(4) : header.readUInt32LE(4);
    const fits =
      sizeBytes >= BLOCK_HEADER_BYTES && sizeBytes <= Math.min(MAX_BLOCK_BYTES, source.sizeBytes - at);
    if (fits && /^[A-Z]{4}$/.test(id)) {
      yield toBlock(id, source.read(at, sizeBytes), at);
      at += sizeBytes;
      continue;
    }
    const nextByte = findNextRay(source, at + 1);
    const isSpare = isPastRays || source.read(at, SEARCH_BYTES).every((byte) => byte === 0);
    if (isSpare && nextByte === source.sizeBytes) return;
    damage.reportLoss(`bytes ${at} to ${nextByte} of ${source.name} are no whole block and are left out`);
    yield toBlock('GAP', header, at);
    at = nextByte;
  }
}

function findNextRay(source: Source, fromByte: number): number {
  for (let at = fromByte; at < source.sizeBytes; at += SEARCH_BYTES) {
    const found = Buffer.from(source.read(at, SEARCH_BYTES + 3)).indexOf('RYIB');
    if (found >= 0) return at + found;
  }
  return source.sizeBytes;
}

/** A float, or undefined for the flags -999, -9999 and -32768 that writers put in place of one. */
export function readStated(cursor: ByteCursor, place: number): number | undefined {
  const value = cursor.at(place).f32();
  return Number.isFinite(value) && ![-999, -9999, -32768].includes(value) ? value : undefined;
}
