// The Huffman code of one deflate block (RFC 1951).

export const SYMBOLS: u32 = 286;
const MAX_CODE_BITS: u32 = 15;
const SYMBOL_BITS: u32 = 9;

/** A u32 for each symbol: how often it occurs. */
export const COUNTS = memory.data(4 * SYMBOLS, 16);
/** A u32 for each symbol: its bits in the order of writing, above a byte that says how many they are. */
export const CODES = memory.data(4 * SYMBOLS, 16);

/** `count << SYMBOL_BITS | symbol`, the rarest first. */
const LEAVES = memory.data(4 * SYMBOLS, 16);
/** The leaves and then the inner nodes. Each entry holds first its weight, later its parent, and last its depth. */
const NODES = memory.data(8 * SYMBOLS, 16);
const NEXT_CODES = memory.data(4 * (MAX_CODE_BITS + 1), 16);

function get(table: usize, index: u32): u32 {
  return load<u32>(table + 4 * index);
}

function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + 4 * index, value);
}

function sortLeaves(): u32 {
  let leafCount: u32 = 0;
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
    if (get(COUNTS, symbol) === 0) continue;
    const leaf = (get(COUNTS, symbol) << SYMBOL_BITS) | symbol;
    let place = leafCount++;
    for (; place > 0 && get(LEAVES, place - 1) > leaf; place--) set(LEAVES, place, get(LEAVES, place - 1));
    set(LEAVES, place, leaf);
  }
  return leafCount;
}

/** Stores the depth of each leaf in `NODES`, and returns the greatest. Lighter leaves count as `minWeight`. */
function buildTree(leafCount: u32, minWeight: u32): u32 {
  for (let leaf: u32 = 0; leaf < leafCount; leaf++)
    set(NODES, leaf, max(get(LEAVES, leaf) >> SYMBOL_BITS, minWeight));
  const root: u32 = leafCount * 2 - 2;
  let leaf: u32 = 0;
  let joint = leafCount;
  for (let parent = leafCount; parent <= root; parent++) {
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < leafCount && (joint === parent || get(NODES, leaf) <= get(NODES, joint));
      const child = takesLeaf ? leaf++ : joint++;
      weight += get(NODES, child);
      set(NODES, child, parent);
    }
    set(NODES, parent, weight);
  }
  set(NODES, root, 0);
  let deepest: u32 = 0;
  for (let node = root; node-- > 0; ) {
    set(NODES, node, get(NODES, get(NODES, node)) + 1);
    deepest = max(deepest, get(NODES, node));
  }
  return deepest;
}

export function reverseBits(code: u32, bitCount: u32): u32 {
  let result: u32 = 0;
  for (let bit: u32 = 0; bit < bitCount; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** Makes `CODES` from `COUNTS`, of which at least two must be above zero. */
export function buildCodes(): void {
  const leafCount = sortLeaves();
  for (let minWeight: u32 = 1; buildTree(leafCount, minWeight) > MAX_CODE_BITS; ) minWeight *= 2;

  memory.fill(CODES, 0, 4 * SYMBOLS);
  memory.fill(NEXT_CODES, 0, 4 * (MAX_CODE_BITS + 1));
  for (let leaf: u32 = 0; leaf < leafCount; leaf++) {
    const length = get(NODES, leaf);
    set(CODES, get(LEAVES, leaf) & ((1 << SYMBOL_BITS) - 1), length);
    set(NEXT_CODES, length, get(NEXT_CODES, length) + 1);
  }
  for (let length: u32 = 1, code: u32 = 0; length <= MAX_CODE_BITS; length++) {
    const count = get(NEXT_CODES, length);
    set(NEXT_CODES, length, code);
    code = (code + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < SYMBOLS; symbol++) {
    const length = get(CODES, symbol);
    if (length === 0) continue;
    set(CODES, symbol, (reverseBits(get(NEXT_CODES, length), length) << 8) | length);
    set(NEXT_CODES, length, get(NEXT_CODES, length) + 1);
  }
}
