// Looks at files of any size, a piece at a time.
import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readSync } from 'node:fs';

const PIECE_BYTES = 1 << 17;

/** Whether anything has this name, even a broken link. */
export const isNameTaken = (path: string): boolean =>
  lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The size of a regular file. Undefined for a link, a pipe or nothing, which are never outputs of ours. */
export function regularFileBytes(path: string): number | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : undefined;
}

/** Each piece is valid until the next is asked for. A file that may not be read has none. */
function* readPieces(path: string, limitBytes = Number.POSITIVE_INFINITY): Generator<Buffer> {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') return;
    throw error;
  }
  try {
    const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, limitBytes));
    for (let offsetBytes = 0; offsetBytes < limitBytes; ) {
      const count = readSync(
        descriptor,
        piece,
        0,
        Math.min(piece.length, limitBytes - offsetBytes),
        offsetBytes,
      );
      if (count === 0) return;
      offsetBytes += count;
      yield piece.subarray(0, count);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** SHA-256 of the file, or of its first `limitBytes`. */
export function digestFile(path: string, limitBytes?: number): string {
  const hash = createHash('sha256');
  for (const piece of readPieces(path, limitBytes)) hash.update(piece);
  return hash.digest('hex');
}

export function readHead(path: string, lengthBytes: number): string {
  for (const piece of readPieces(path, lengthBytes)) return piece.toString('latin1');
  return '';
}

/** `text` is ASCII. */
export function holdsText(path: string, text: string): boolean {
  let carried = '';
  for (const piece of readPieces(path)) {
    if (piece.includes(text) || (carried + piece.toString('latin1', 0, text.length)).includes(text))
      return true;
    carried = piece.toString('latin1', Math.max(0, piece.length - text.length));
  }
  return false;
}
