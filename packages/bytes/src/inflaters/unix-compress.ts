import { InputError, type Source } from '@echosift/model';
import { type Ending, PIECE_BYTES, type Write } from './inflater.ts';

const HEADER_BYTES = 3;
const FIRST_WIDTH_BITS = 9;
const LITERALS = 256;
const CLEAR = 256;
const MAX_CODES = 1 << 16;
/** compress writes its codes in groups, and leaves the rest of a group unused when their width changes. */
const CODES_PER_GROUP = 8;

/**
 * LZW as compress(1) writes it. Each code names an earlier string, and defines a new one: the previous
 * string and the first byte of this one. The format has no checksum and no end mark.
 */
export async function inflateUnixCompress(source: Source, write: Write): Promise<Ending> {
  const [, , flags] = source.read(0, HEADER_BYTES);
  const maxWidthBits = flags & 0x1f;
  const canClear = (flags & 0x80) !== 0;
  const firstFreeCode = canClear ? CLEAR + 1 : LITERALS;
  const codes = new CodeReader(source);
  const prefixes = new Uint16Array(MAX_CODES);
  const lastBytes = Uint8Array.from({ length: MAX_CODES }, (_, code) => code);
  const lengths = new Uint16Array(MAX_CODES).fill(1);
  const output = new Uint8Array(PIECE_BYTES + MAX_CODES);
  let [filled, freeCode, previous] = [0, firstFreeCode, -1];
  for (let code = codes.next(); code >= 0; code = codes.next()) {
    if (canClear && code === CLEAR) {
      [freeCode, previous] = [firstFreeCode, -1];
      codes.setWidth(FIRST_WIDTH_BITS);
      continue;
    }
    const defines = previous >= 0 && freeCode < 1 << maxWidthBits;
    if (code > (defines ? freeCode : freeCode - 1)) {
      throw new InputError(source.name, 'its Unix compress stream is damaged');
    }
    if (defines) {
      prefixes[freeCode] = previous;
      lengths[freeCode] = lengths[previous] + 1;
    }
    const end = filled + lengths[code];
    for (let at = end - 1, part = code; at >= filled; at--, part = prefixes[part])
      output[at] = lastBytes[part];
    if (defines) lastBytes[freeCode++] = output[filled];
    // A code may name the very string that it defines, whose last byte is known only now.
    output[end - 1] = lastBytes[code];
    filled = end;
    previous = code;
    if (freeCode >> codes.widthBits && codes.widthBits < maxWidthBits) codes.setWidth(codes.widthBits + 1);
    if (filled >= PIECE_BYTES) {
      write(output.subarray(0, filled));
      filled = 0;
    }
  }
  write(output.subarray(0, filled));
  return { endBytes: source.sizeBytes };
}

class CodeReader {
  widthBits = FIRST_WIDTH_BITS;
  readonly #source: Source;
  #piece: Uint8Array = new Uint8Array(0);
  #pieceStartBytes = HEADER_BYTES;
  #positionBits = 0;
  #codesAtWidth = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Returns -1 at the end. */
  next(): number {
    if (this.#positionBits + this.widthBits > 8 * this.#piece.length) {
      this.#pieceStartBytes += this.#positionBits >> 3;
      this.#positionBits &= 7;
      this.#piece = this.#source.read(this.#pieceStartBytes, PIECE_BYTES);
      if (this.#positionBits + this.widthBits > 8 * this.#piece.length) return -1;
    }
    const at = this.#positionBits >> 3;
    const bits = this.#piece[at] | (this.#piece[at + 1] << 8) | (this.#piece[at + 2] << 16);
    const code = (bits >> (this.#positionBits & 7)) & ((1 << this.widthBits) - 1);
    this.#positionBits += this.widthBits;
    this.#codesAtWidth++;
    return code;
  }

  setWidth(widthBits: number): void {
    const unusedCodes = -this.#codesAtWidth & (CODES_PER_GROUP - 1);
    this.#positionBits += unusedCodes * this.widthBits;
    this.#codesAtWidth = 0;
    this.widthBits = widthBits;
  }
}
