// Finds the messages of a file, compressed or not, and finds them again after damage.
import { ByteCursor, type DamageLog } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { findRecord, inflateRecords } from './records.ts';
import { hasVolumeHeader, VOLUME_HEADER_BYTES } from './signatures.ts';

export const MESSAGE = { legacyRadial: 1, pattern: 5, adaptation: 18, model: 29, radial: 31 } as const;

export interface Message {
  readonly type: number;
  /** Counts the radar's messages, and wraps. */
  readonly sequence: number;
  /** From 1, of a message that is sent in several frames. */
  readonly segment: number;
  /** What follows the header. Layout tables count from here. */
  readonly body: ByteCursor;
}

/** A record's content, or an uncompressed file. */
interface Stretch extends Pick<Source, 'name' | 'sizeBytes' | 'read'> {
  describePlace(offsetBytes: number): string;
}

/** Every message but 29 and 31 fills a frame of this size. */
const FRAME_BYTES = 2432;
/** Each message is preceded by these bytes, which its size does not count. */
const LINK_BYTES = 12;
const BODY_AT = 28;
const AT = {
  halfwords: 12,
  type: 15,
  sequence: 16,
  segmentCount: 24,
  segment: 26,
  radialLength: BODY_AT + 18,
};
const HEAD_BYTES = AT.radialLength + 2;
const LEGACY_RADIAL_HALFWORDS = 1208;
/** In place of a size: the two segment words then hold it, in bytes. */
const LONG_MESSAGE = 0xffff;
/** The second record starts well within this, so a file whose first is damaged is still known. */
const RECORD_SEARCH_BYTES = 1 << 16;

/** `label` goes before each place, to tell the files of one volume apart. */
export function* readMessages(source: Source, damage: DamageLog, label = ''): Generator<Message> {
  const { name, sizeBytes } = source;
  const startBytes = hasVolumeHeader(source) ? VOLUME_HEADER_BYTES : 0;
  const searchEndBytes = Math.min(sizeBytes, RECORD_SEARCH_BYTES);
  if (findRecord(source, startBytes, searchEndBytes) === searchEndBytes) {
    const read = source.read.bind(source);
    yield* splitMessages(
      { name, sizeBytes, read, describePlace: (at) => `${label}byte ${at}` },
      startBytes,
      damage,
    );
    return;
  }
  for (const record of inflateRecords(source, startBytes, (message) => damage.reportLoss(label + message))) {
    const read = (at: number, length: number): Uint8Array => record.bytes.subarray(at, at + length);
    const place = `${label}record at byte ${record.startBytes}`;
    yield* splitMessages(
      { name, sizeBytes: record.bytes.length, read, describePlace: () => place },
      0,
      damage,
    );
  }
}

function* splitMessages(stretch: Stretch, startBytes: number, damage: DamageLog): Generator<Message> {
  for (let at = startBytes; at + HEAD_BYTES <= stretch.sizeBytes; ) {
    const head = asBuffer(stretch.read(at, FRAME_BYTES + HEAD_BYTES));
    const isRadial = countRadialSigns(head, 0) > 0;
    const lengthBytes = measureMessageBytes(head, isRadial, stretch.sizeBytes - at);
    const strayBytes = isRadial ? undefined : findRadial(head, Math.min(lengthBytes, FRAME_BYTES));
    if (strayBytes) {
      damage.reportLoss(
        `${stretch.describePlace(at)}: messages are out of step, so a ray here may be wrong or missing`,
      );
      at += strayBytes;
      continue;
    }
    if (isRadial && at + lengthBytes > stretch.sizeBytes) {
      damage.reportLoss(`${stretch.describePlace(at)}: a ray is cut short and is left out`);
      // Its length may be what is wrong, with whole rays after it.
      at += findRadial(asBuffer(stretch.read(at, lengthBytes)), lengthBytes) ?? lengthBytes;
      continue;
    }
    const type = head[AT.type];
    const hasRadialType = type === MESSAGE.radial || type === MESSAGE.legacyRadial;
    if (head.readUInt16BE(AT.halfwords) > 0 && isRadial === hasRadialType) {
      const bytes = stretch.read(at + BODY_AT, lengthBytes - BODY_AT);
      yield {
        type,
        sequence: head.readUInt16BE(AT.sequence),
        segment: head.readUInt16BE(AT.segment),
        body: new ByteCursor(bytes, 'big', stretch.name, stretch.describePlace(at)),
      };
    }
    at += lengthBytes;
  }
}

function measureMessageBytes(head: Buffer, isRadial: boolean, leftBytes: number): number {
  const halfwords = head.readUInt16BE(AT.halfwords);
  const stated =
    LINK_BYTES + (halfwords === LONG_MESSAGE ? head.readUInt32BE(AT.segmentCount) : 2 * halfwords);
  const isSized = isRadial
    ? head[AT.type] === MESSAGE.radial
    : head[AT.type] === MESSAGE.model && stated <= leftBytes;
  return isSized && stated >= BODY_AT ? stated : FRAME_BYTES;
}

/** Counts the two signs of a radial's header. One is enough where a message is expected to start. */
function countRadialSigns(bytes: Buffer, at: number): number {
  const type = bytes[at + AT.type];
  if (type !== MESSAGE.radial && type !== MESSAGE.legacyRadial) return 0;
  const halfwords = bytes.readUInt16BE(at + AT.halfwords);
  const isOneSegment =
    bytes.readUInt16BE(at + AT.segmentCount) === 1 && bytes.readUInt16BE(at + AT.segment) === 1;
  const bodyBytes = LINK_BYTES + 2 * halfwords - BODY_AT;
  const hasRightSize =
    type === MESSAGE.radial
      ? bodyBytes > 0 && Math.abs(bodyBytes - bytes.readUInt16BE(at + AT.radialLength)) <= 1
      : halfwords === LEGACY_RADIAL_HALFWORDS;
  return Number(isOneSegment) + Number(hasRightSize);
}

/** Where a radial starts inside what should have been another message. */
function findRadial(bytes: Buffer, endBytes: number): number | undefined {
  for (let at = 1; at < endBytes && at + HEAD_BYTES <= bytes.length; at++) {
    if (countRadialSigns(bytes, at) === 2) return at;
  }
  return undefined;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
