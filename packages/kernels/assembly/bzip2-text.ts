// The later stages of a bzip2 block: the inverse Burrows-Wheeler transform, runs, and the checksum.

const CRC_POLYNOMIAL: u32 = 0x04c11db7;
/** After this many equal bytes comes a count of further ones. */
const RUN_START: u32 = 4;

const STARTS = memory.data(4 * 256, 16);
/** Eight tables of 256 words: table `k` is for a byte that has `k` more after it. */
const CRC_TABLES = memory.data(8 * 1024, 16);

/** For each row of the sorted rotations, `next row << 8 | byte`. */
function linkRows(column: usize, count: u32, links: usize): void {
  memory.fill(STARTS, 0, 4 * 256);
  for (let row: u32 = 0; row < count; row++) {
    const tally = STARTS + 4 * <usize>load<u8>(column + row);
    store<u32>(tally, load<u32>(tally) + 1);
  }
  for (let byte: u32 = 0, start: u32 = 0; byte < 256; byte++) {
    const tally = load<u32>(STARTS + 4 * byte);
    store<u32>(STARTS + 4 * byte, start);
    start += tally;
  }
  for (let row: u32 = 0; row < count; row++) {
    const byte = <u32>load<u8>(column + row);
    const sorted = load<u32>(STARTS + 4 * byte);
    store<u32>(STARTS + 4 * byte, sorted + 1);
    store<u32>(links + 4 * sorted, (row << 8) | byte);
  }
}

/** Writes the block's text and returns its length, which is at most 52 times `count`. */
export function bzip2Text(column: usize, count: u32, firstRow: u32, links: usize, text: usize): u32 {
  linkRows(column, count, links);
  let end = text;
  let link = firstRow << 8;
  let previous: u32 = 0;
  let equal: u32 = 0;
  for (let left = count; left > 0; left--) {
    link = load<u32>(links + 4 * (link >> 8));
    const byte = link & 255;
    if (equal === RUN_START) {
      const repeated = i8x16.splat(<i8>previous);
      for (let at: u32 = 0; at < byte; at += 16) v128.store(end + at, repeated);
      end += byte;
      equal = 0;
    } else {
      store<u8>(end++, byte);
      equal = select<u32>(equal + 1, 1, byte === previous);
      previous = byte;
    }
  }
  return <u32>(end - text);
}

function fillCrcTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte << 24;
    for (let table: u32 = 0; table < 8; table++) {
      for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 ? CRC_POLYNOMIAL : 0);
      store<u32>(CRC_TABLES + 1024 * table + 4 * byte, crc);
    }
  }
}

function crcOfWord(word: u32, tables: usize): u32 {
  return (
    load<u32>(tables + 4 * (word & 255)) ^
    load<u32>(tables + 4 * ((word >> 8) & 255), 1024) ^
    load<u32>(tables + 4 * ((word >> 16) & 255), 2048) ^
    load<u32>(tables + 4 * (word >> 24), 3072)
  );
}

export function bzip2Checksum(text: usize, count: u32): u32 {
  if (!load<u32>(CRC_TABLES, 4)) fillCrcTables();
  const end = text + count;
  let crc: u32 = ~0;
  let at = text;
  for (; at + 8 <= end; at += 8) {
    const first = crc ^ bswap<u32>(load<u32>(at));
    const second = bswap<u32>(load<u32>(at, 4));
    crc = inline.always(crcOfWord(second, CRC_TABLES)) ^ inline.always(crcOfWord(first, CRC_TABLES + 4096));
  }
  for (; at < end; at++) crc = (crc << 8) ^ load<u32>(CRC_TABLES + 4 * ((crc >> 24) ^ load<u8>(at)));
  return ~crc;
}
