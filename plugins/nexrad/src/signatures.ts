import type { Source } from '@echosift/core';

export const VOLUME_HEADER_BYTES = 24;
/** A compressed record starts with its length. */
export const CONTROL_WORD_BYTES = 4;
/** A bzip2 stream's header and the mark of its first block. */
export const BZIP2_START = /BZh[1-9]1AY&SY/;
export const BZIP2_START_BYTES = 10;

export function textAt(source: Source, offsetBytes: number, lengthBytes: number): string {
  return Buffer.from(source.read(offsetBytes, lengthBytes)).toString('latin1');
}

export function hasVolumeHeader(source: Source): boolean {
  return /^(AR2V\d{4}|ARCHIVE2)/.test(textAt(source, 0, 8));
}

export function startsRecord(source: Source, offsetBytes: number): boolean {
  return BZIP2_START.test(textAt(source, offsetBytes + CONTROL_WORD_BYTES, BZIP2_START_BYTES));
}

/** Where the record at `startBytes` says that it ends. The last of a volume has a negative length. */
export function statedEndBytes(source: Source, startBytes: number): number {
  const word = Buffer.alloc(CONTROL_WORD_BYTES);
  source.readInto(startBytes, word);
  return startBytes + CONTROL_WORD_BYTES + Math.abs(word.readInt32BE());
}
