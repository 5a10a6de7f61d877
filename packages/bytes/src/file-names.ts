// A file's name is bytes, which need not be UTF-8. In our paths, each byte above 127 of such a name is the
// lone surrogate U+DC00 + byte, as in Python's "surrogateescape". That survives threads, JSON and `join`.
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/gu;

export function decodeFileName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...[...bytes].map((byte) => (byte < 0x80 ? byte : ESCAPE_BASE + byte)));
}

/** The path as the functions of `node:fs` need it. */
export function nativePath(path: string): string | Buffer {
  const pieces = path.split(ESCAPED_BYTE);
  if (pieces.length === 1) return path;
  return Buffer.concat(
    pieces.map((piece, index) =>
      index % 2 ? Buffer.of(piece.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(piece),
    ),
  );
}

/** The text for people and for output names, with bytes that are not UTF-8 read as Latin-1. */
export function readableName(text: string): string {
  return text.replace(ESCAPED_BYTE, (escaped) => String.fromCharCode(escaped.charCodeAt(0) - ESCAPE_BASE));
}
