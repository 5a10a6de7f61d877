// Sums decision trees over 64 gates at a time. Every split is tested at every gate, so nothing branches.
// Split number n divides one leaf into that leaf and leaf n + 1, so a gate's leaf number only ever rises.

const GROUP_GATES: usize = 64;
/** A tree is a u32 count of splits, then its splits, then its tables of leaves. */
const SPLIT_BYTES: usize = 8;
/** The low bytes of 16 leaves, then their high bytes. */
const TABLE_BYTES: usize = 32;

function descend(leaves: v128, bins: v128, leaf: v128, shift: v128, bound: v128, next: v128): v128 {
  const moves = v128.and(i8x16.eq(leaves, leaf), i8x16.gt_s(i8x16.add(bins, shift), bound));
  return i8x16.max_u(leaves, v128.and(moves, next));
}

function addLeaves(sums: usize, leaves: v128, table: usize): void {
  const low = i8x16.swizzle(v128.load(table), leaves);
  const high = i8x16.swizzle(v128.load(table, 16), leaves);
  const first = i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const second = i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  v128.store(sums, i16x8.add_sat_s(v128.load(sums), first));
  v128.store(sums, i16x8.add_sat_s(v128.load(sums, 16), second), 16);
}

/** Adds each gate's leaves to its i16 in `sums`. It works on whole groups, so up to 63 gates too many. */
export function sumTrees(trees: usize, treeCount: i32, bins: usize, sums: usize, count: usize): void {
  for (let gate: usize = 0; gate < count; gate += GROUP_GATES) {
    let at = trees;
    for (let tree = 0; tree < treeCount; tree++) {
      const splitCount = <usize>load<u32>(at);
      at += 4;
      let a = i8x16.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (const end = at + splitCount * SPLIT_BYTES; at < end; at += SPLIT_BYTES) {
        const column = bins + gate + load<u32>(at);
        const leaf = v128.load8_splat(at, 4);
        const shift = v128.load8_splat(at, 5);
        const bound = v128.load8_splat(at, 6);
        const next = v128.load8_splat(at, 7);
        a = inline.always(descend(a, v128.load(column), leaf, shift, bound, next));
        b = inline.always(descend(b, v128.load(column, 16), leaf, shift, bound, next));
        c = inline.always(descend(c, v128.load(column, 32), leaf, shift, bound, next));
        d = inline.always(descend(d, v128.load(column, 48), leaf, shift, bound, next));
      }
      // A swizzle gives 0 for a leaf that is not in its table.
      for (let first: usize = 0; first <= splitCount; first += 16, at += TABLE_BYTES) {
        const base = i8x16.splat(<i8>first);
        inline.always(addLeaves(sums + 2 * gate, i8x16.sub(a, base), at));
        inline.always(addLeaves(sums + 2 * gate + 32, i8x16.sub(b, base), at));
        inline.always(addLeaves(sums + 2 * gate + 64, i8x16.sub(c, base), at));
        inline.always(addLeaves(sums + 2 * gate + 96, i8x16.sub(d, base), at));
      }
    }
  }
}
