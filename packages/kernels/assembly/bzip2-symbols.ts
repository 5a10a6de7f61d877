// The first stage of a bzip2 block: Huffman codes, runs of zeros and move-to-front.

const DAMAGED: i32 = -1;
const MAX_TABLES: u32 = 6;
const MAX_SELECTORS: u32 = 32768;
const MAX_CODE_BITS: u32 = 20;
const SYMBOLS_PER_SELECTOR: u32 = 50;
const RUN_B: u32 = 1;
/** Codes up to this length are found in one look-up. */
const QUICK_BITS: u32 = 10;

// A table: `symbol << 5 | length` for each quick prefix; for each length, the first 20-bit pattern
// past its codes and what turns a code into a rank; the symbols by rank.
const LIMITS_AT: usize = 2 << QUICK_BITS;
const BASES_AT: usize = LIMITS_AT + 128;
const RANKED_AT: usize = BASES_AT + 128;
const TABLE_BYTES: usize = 4096;

const MOVE_TO_FRONT_LIST = memory.data(256, 16);
/** Sixteen clear bytes, then set ones: a mask for any split of a vector. */
const PAST_FIRST_16 = memory.data<i64>([0, 0, -1, -1]);
const LENGTHS = memory.data(258);

let input: usize = 0;
let position: u32 = 0;
let endBit: u32 = 0;

/** The 20 bits at `bit`. */
function peekBits(bytes: usize, bit: u32): u32 {
  return (bswap<u32>(load<u32>(bytes + (bit >> 3))) << (bit & 7)) >> (32 - MAX_CODE_BITS);
}

/** Past the end of the input it returns zeros, which end every loop that reads the header. */
function readBits(count: u32): u32 {
  const bits = position < endBit ? peekBits(input, position) >> (MAX_CODE_BITS - count) : 0;
  position += count;
  return bits;
}

function readAlphabet(): u32 {
  const rows = readBits(16);
  let count: u32 = 0;
  for (let row: u32 = 0; row < 16; row++) {
    const columns = rows & (0x8000 >> row) ? readBits(16) : 0;
    for (let column: u32 = 0; column < 16; column++) {
      if (columns & (0x8000 >> column)) store<u8>(MOVE_TO_FRONT_LIST + count++, row * 16 + column);
    }
  }
  return count;
}

function readSelectors(selectors: usize, count: u32, tableCount: u32): bool {
  // A move-to-front list, four bits an entry.
  let order: u32 = 0x543210;
  for (let index: u32 = 0; index < count; index++) {
    let shift: u32 = 0;
    while (readBits(1)) {
      shift += 4;
      if (shift === 4 * tableCount) return false;
    }
    const table = (order >> shift) & 15;
    order = (order & (~15 << shift)) | ((order & ((1 << shift) - 1)) << 4) | table;
    store<u8>(selectors + index, table);
  }
  return true;
}

function readLengths(symbolCount: u32): bool {
  let length = readBits(5);
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    while (readBits(1)) length += readBits(1) ? -1 : 1;
    if (length < 1 || length > MAX_CODE_BITS) return false;
    store<u8>(LENGTHS + symbol, length);
  }
  return true;
}

function buildTable(table: usize, symbolCount: u32): bool {
  memory.fill(table, 0, LIMITS_AT);
  let code: u32 = 0;
  let rank: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_BITS; length++) {
    store<u32>(table + 4 * length, rank - code, BASES_AT);
    for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
      if (<u32>load<u8>(LENGTHS + symbol) !== length) continue;
      if (code >> length) return false;
      store<u16>(table + 2 * rank++, symbol, RANKED_AT);
      if (length <= QUICK_BITS) {
        const spare = QUICK_BITS - length;
        for (let prefix = code << spare; prefix < (code + 1) << spare; prefix++) {
          store<u16>(table + 2 * prefix, (symbol << 5) | length);
        }
      }
      code++;
    }
    store<u32>(table + 4 * length, code << (MAX_CODE_BITS - length), LIMITS_AT);
    code <<= 1;
  }
  return true;
}

/** Returns `symbol << 5 | length`, or 0 when no code starts with these bits. */
function findLongCode(table: usize, bits: u32): u32 {
  for (let length = QUICK_BITS + 1; length <= MAX_CODE_BITS; length++) {
    if (bits >= load<u32>(table + 4 * length, LIMITS_AT)) continue;
    const rank = (bits >> (MAX_CODE_BITS - length)) + load<u32>(table + 4 * length, BASES_AT);
    return ((<u32>load<u16>(table + 2 * rank, RANKED_AT)) << 5) | length;
  }
  return 0;
}

/** `lanes` moved up by one, with the last of `before` in front. */
function shiftLanesUp(before: v128, lanes: v128): v128 {
  return i8x16.shuffle(before, lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/** It works on aligned vectors, so that the next call's loads are forwarded from this call's stores. */
function moveToFront(index: u32): u8 {
  const byte = load<u8>(MOVE_TO_FRONT_LIST + index);
  const lastAt = MOVE_TO_FRONT_LIST + (index & ~15);
  let before = i8x16.splat(byte);
  for (let at = MOVE_TO_FRONT_LIST; at < lastAt; at += 16) {
    const lanes = v128.load(at);
    v128.store(at, inline.always(shiftLanesUp(before, lanes)));
    before = lanes;
  }
  const last = v128.load(lastAt);
  const stays = v128.load(PAST_FIRST_16 + 15 - (index & 15));
  v128.store(lastAt, v128.bitselect(last, inline.always(shiftLanesUp(before, last)), stays));
  return byte;
}

function readColumn(
  tables: usize,
  selectors: usize,
  selectorCount: u32,
  last: u32,
  column: usize,
  room: u32,
): i32 {
  const bytes = input;
  let bit = position;
  let count: u32 = 0;
  let runWeight: u32 = 1;
  for (let group: u32 = 0; group < selectorCount && bit <= endBit; group++) {
    const table = tables + TABLE_BYTES * load<u8>(selectors + group);
    for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
      const bits = inline.always(peekBits(bytes, bit));
      let entry = <u32>load<u16>(table + 2 * (bits >> (MAX_CODE_BITS - QUICK_BITS)));
      if (!entry) entry = findLongCode(table, bits);
      bit += entry & 31;
      const symbol = entry >> 5;
      if (!entry || symbol === last || count >= room) {
        position = bit;
        return symbol === last && count <= room ? count : DAMAGED;
      }
      if (symbol > RUN_B) {
        store<u8>(column + count++, inline.always(moveToFront(symbol - 1)));
        runWeight = 1;
        continue;
      }
      const run = runWeight << symbol;
      const byte = v128.load8_splat(MOVE_TO_FRONT_LIST);
      const end = min(count + run, room);
      for (let at = count; at < end; at += 16) v128.store(column + at, byte);
      count += run;
      runWeight <<= 1;
    }
  }
  position = bit;
  return DAMAGED;
}

/**
 * Decodes the block whose alphabet starts at `startBit` into `column`, and returns its length, or -1.
 * It may look 256 bytes past the input. `work` has 64 KiB.
 */
export function bzip2Symbols(
  bytes: usize,
  startBit: u32,
  bitCount: u32,
  work: usize,
  column: usize,
  room: u32,
): i32 {
  input = bytes;
  position = startBit;
  endBit = bitCount;
  const symbolCount = readAlphabet() + 2;
  const tableCount = readBits(3);
  const selectorCount = readBits(15);
  if (symbolCount === 2 || tableCount < 2 || tableCount > MAX_TABLES) return DAMAGED;
  if (!readSelectors(work, selectorCount, tableCount)) return DAMAGED;
  const tables = work + MAX_SELECTORS;
  for (let table: u32 = 0; table < tableCount; table++) {
    if (!readLengths(symbolCount) || !buildTable(tables + TABLE_BYTES * table, symbolCount)) return DAMAGED;
  }
  return readColumn(tables, work, selectorCount, symbolCount - 1, column, room);
}

/** Where `bzip2Symbols` stopped. */
export function bzip2StopBit(): u32 {
  return position;
}
