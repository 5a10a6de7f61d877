import type { ByteOrder } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { MANDATORY, MANDATORY_BYTES, toByteOffset } from './layout.ts';

/** How a writer laid out its records. */
export interface Framing {
  /** The size of the length that stands before and after each record. */
  readonly lengthBytes: number;
  /** `FU` where the two bytes of every word are exchanged, in text too. */
  readonly mark: 'UF' | 'FU';
  readonly order: ByteOrder;
}

const FRAMINGS: readonly Framing[] = [4, 2, 0].flatMap((lengthBytes): Framing[] => [
  { lengthBytes, mark: 'UF', order: 'big' },
  { lengthBytes, mark: 'UF', order: 'little' },
  { lengthBytes, mark: 'FU', order: 'little' },
]);

export function detectFraming(source: Source): Framing | undefined {
  const head = Buffer.from(source.read(0, 4 + MANDATORY_BYTES));
  return FRAMINGS.find((framing) => measureRecordBytes(head, framing.lengthBytes, framing) > 0);
}

/** The size of the record that starts here, or 0 when none does. */
export function measureRecordBytes(bytes: Buffer, at: number, { mark, order }: Framing): number {
  if (at + MANDATORY_BYTES > bytes.length || bytes.toString('latin1', at, at + 2) !== mark) return 0;
  const word = (place: number): number =>
    order === 'big'
      ? bytes.readUInt16BE(at + toByteOffset(place))
      : bytes.readUInt16LE(at + toByteOffset(place));
  const dataHeader = word(MANDATORY.dataHeader);
  const month = word(MANDATORY.month);
  const isRecord =
    dataHeader > MANDATORY.missingCode && dataHeader < word(MANDATORY.length) && month >= 1 && month <= 12;
  return isRecord ? 2 * word(MANDATORY.length) : 0;
}
