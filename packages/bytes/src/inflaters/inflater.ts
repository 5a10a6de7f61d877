import type { Source } from '@echosift/model';

/** The bytes are lent only until the call returns. It may throw to stop the inflater. */
export type Write = (bytes: Uint8Array) => void;

/** Where inflating stopped, and why if the stream was not at its end. */
export interface Ending {
  readonly endBytes: number;
  readonly problem?: string;
}

/** Throws `InputError` when what it has written cannot be trusted. */
export type Inflater = (source: Source, write: Write) => Promise<Ending>;

export const PIECE_BYTES = 1 << 20;
export const CUT = 'is cut short';

export function* readPieces(
  source: Source,
  startBytes = 0,
  endBytes: number = source.sizeBytes,
): Generator<Uint8Array> {
  for (let offsetBytes = startBytes; offsetBytes < endBytes; offsetBytes += PIECE_BYTES) {
    yield source.read(offsetBytes, Math.min(PIECE_BYTES, endBytes - offsetBytes));
  }
}

export function readBuffer(source: Source, offsetBytes: number, lengthBytes: number): Buffer {
  const bytes = source.read(offsetBytes, lengthBytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
