// A zlib stream (RFC 1950, 1951) whose only matches are runs of one byte.
import { buildCodes, CODES, COUNTS, reverseBits, SYMBOLS } from './huffman';

const BLOCK_SYMBOLS: u32 = 16384;
const MAX_RUN_BYTES: usize = 258;
const END_OF_BLOCK: u32 = 256;
/** The number of positions in a vector at which a run of three bytes can be detected. */
const STARTS_IN_VECTOR: u32 = 14;
const ADLER_MODULUS: u64 = 65521;
const ADLER_PIECE_BYTES: usize = 2048;

/** Address and length of each run in the block, and then of an empty one at its end. */
const RUNS = memory.data(8 * (BLOCK_SYMBOLS + 2), 16);

let out: usize = 0;
let pendingBits: u64 = 0;
let pendingCount: u64 = 0;

function put(bits: u32, count: u32): void {
  pendingBits |= (<u64>bits) << pendingCount;
  pendingCount += count;
  store<u64>(out, pendingBits);
  out += <usize>(pendingCount >> 3);
  pendingBits >>= pendingCount & ~7;
  pendingCount &= 7;
}

function count(symbol: u32): void {
  store<u32>(COUNTS + 4 * symbol, load<u32>(COUNTS + 4 * symbol) + 1);
}

/** `excess` is a run's length less three. */
function countExtraBits(excess: u32): u32 {
  return excess < 8 || excess === 255 ? 0 : 29 - clz(excess);
}

function findLengthSymbol(excess: u32): u32 {
  const extraBits = inline.always(countExtraBits(excess));
  return excess === 255 ? 285 : 257 + 4 * extraBits + (excess >> extraBits);
}

/** A bit for each of 16 bytes that equals the byte before it. */
function repeats(at: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - 1)));
}

/** Fills `RUNS` and `COUNTS` for the block that starts here, and returns where it ends. */
function scanBlock(start: usize, first: usize, end: usize): usize {
  memory.fill(COUNTS, 0, 4 * SYMBOLS);
  count(END_OF_BLOCK);
  count(0);
  let at = start;
  if (at === first && at < end) count(load<u8>(at++));
  let run = RUNS;
  for (let symbols: u32 = 0; at < end && symbols < BLOCK_SYMBOLS; ) {
    const same = inline.always(repeats(at));
    const skipped = min(ctz(same & (same >> 1) & (same >> 2)), STARTS_IN_VECTOR);
    const isLast = at + skipped + 3 > end;
    for (const stop = isLast ? end : at + skipped; at < stop; at++) inline.always(count(load<u8>(at)));
    symbols += skipped;
    if (isLast || skipped === STARTS_IN_VECTOR) continue;
    let length: usize = 0;
    let more: u32 = 0;
    do {
      more = ctz(~inline.always(repeats(at + length)));
      length += more;
    } while (more === 16 && length < MAX_RUN_BYTES);
    length = min(min(length, MAX_RUN_BYTES), end - at);
    inline.always(count(inline.always(findLengthSymbol(<u32>length - 3))));
    store<u32>(run, at);
    store<u32>(run, length, 4);
    run += 8;
    at += length;
    symbols++;
  }
  store<u32>(run, at);
  store<u32>(run, 0, 4);
  return at;
}

/** Each code's length is given in four plain bits. There is one distance, of one byte. */
function writeHeader(isFinal: bool): void {
  put(<u32>isFinal | (2 << 1), 3);
  put(SYMBOLS - 257, 5);
  put(0, 5);
  put(19 - 4, 4);
  put(0, 3 * 3);
  for (let length = 0; length < 16; length++) put(4, 3);
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) put(reverseBits(load<u8>(CODES + 4 * symbol), 4), 4);
  put(reverseBits(1, 4), 4);
}

/** Does what `put` does for each symbol, but keeps the bit buffer in registers. */
function writeSymbols(start: usize): void {
  let to = out;
  let bits = pendingBits;
  let bitCount = <u32>pendingCount;
  for (let at = start, run = RUNS; ; run += 8) {
    for (const stop = <usize>load<u32>(run); at < stop; at++) {
      const code = load<u32>(<usize>load<u8>(at) * 4, CODES);
      bits |= (<u64>(code >> 8)) << bitCount;
      bitCount += code & 255;
      store<u64>(to, bits);
      to += bitCount >> 3;
      bits >>= bitCount & ~7;
      bitCount &= 7;
    }
    const length = load<u32>(run, 4);
    if (length === 0) break;
    const code = load<u32>(inline.always(findLengthSymbol(length - 3)) * 4, CODES);
    const extraBits = inline.always(countExtraBits(length - 3));
    const extra = (length - 3) & ((1 << extraBits) - 1);
    bits |= (<u64>((code >> 8) | (extra << (code & 255)))) << bitCount;
    bitCount += (code & 255) + extraBits + 1;
    store<u64>(to, bits);
    to += bitCount >> 3;
    bits >>= bitCount & ~7;
    bitCount &= 7;
    at += length;
  }
  out = to;
  pendingBits = bits;
  pendingCount = bitCount;
}

function sumLanes(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

function adler32(first: usize, end: usize): u32 {
  let low: u64 = 1;
  let high: u64 = 0;
  let at = first;
  while (at + 16 <= end) {
    const pieceBytes = min(ADLER_PIECE_BYTES, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let weighted = sums;
    for (const stop = at + pieceBytes; at < stop; at += 16) {
      const front = v128.load_ext<u8>(at);
      const back = v128.load_ext<u8>(at, 8);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(front, back), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(front, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(back, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    high = (high + low * pieceBytes + 16 * sumLanes(earlier) + sumLanes(weighted)) % ADLER_MODULUS;
    low = (low + sumLanes(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) {
    low += load<u8>(at);
    high += low;
  }
  return <u32>(((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS));
}

/** Returns the size of the stream. It reads one byte before the input, and up to 288 after it. */
export function deflateRuns(first: usize, sizeBytes: usize, target: usize): usize {
  const end = first + sizeBytes;
  out = target;
  pendingBits = 0;
  pendingCount = 0;
  put(0x0178, 16);
  let start = first;
  do {
    const stop = scanBlock(start, first, end);
    buildCodes();
    writeHeader(stop === end);
    writeSymbols(start);
    put(load<u32>(CODES + 4 * END_OF_BLOCK) >> 8, load<u8>(CODES + 4 * END_OF_BLOCK));
    start = stop;
  } while (start < end);
  put(0, -(<u32>pendingCount) & 7);
  put(bswap<u32>(adler32(first, end)), 32);
  return out - target;
}
