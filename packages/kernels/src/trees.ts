import { kernelExports } from './instance.ts';

interface Kernels {
  sumTrees(trees: number, treeCount: number, bins: number, sums: number, count: number): void;
}

/** Gates in a block. The bins of input `i` start at byte `i * TREE_BLOCK_GATES`. */
export const TREE_BLOCK_GATES = 1024;

/** Split number n moves some gates of `leaf` to leaf n + 1. Bin 0 is a missing value. */
export interface BinSplit {
  readonly leaf: number;
  readonly input: number;
  /** Gates of higher bins move. */
  readonly lastBinKept: number;
  readonly missingMoves: boolean;
}

export interface BinTree {
  /** At most 255. */
  readonly splits: readonly BinSplit[];
  /** Whole numbers of 16 bits, one more than there are splits. */
  readonly leaves: readonly number[];
}

const SIGN_FLIP = 128;

/** The trees in the layout that the kernel reads. */
export function packTrees(trees: readonly BinTree[]): Uint8Array {
  const sizeOf = ({ splits, leaves }: BinTree): number =>
    4 + 8 * splits.length + 32 * Math.ceil(leaves.length / 16);
  const bytes = new Uint8Array(trees.reduce((sum, tree) => sum + sizeOf(tree), 0));
  const view = new DataView(bytes.buffer);
  let start = 0;
  for (const tree of trees) {
    view.setUint32(start, tree.splits.length, true);
    let at = start + 4;
    for (const [index, { leaf, input, lastBinKept, missingMoves }] of tree.splits.entries()) {
      view.setUint32(at, input * TREE_BLOCK_GATES, true);
      // The comparison is signed. Shifting by one less wraps bin 0 round to the top, unless every value moves too.
      const wraps = missingMoves && lastBinKept > 0 ? 1 : 0;
      bytes.set([leaf, SIGN_FLIP - wraps, lastBinKept + SIGN_FLIP - wraps, index + 1], at + 4);
      at += 8;
    }
    for (const [leaf, value] of tree.leaves.entries()) {
      const low = at + 32 * (leaf >> 4) + (leaf & 15);
      bytes[low] = value;
      bytes[low + 16] = value >> 8;
    }
    start += sizeOf(tree);
  }
  return bytes;
}

/** Adds the leaves of the first `count` gates to `sums`, saturating. All three arrays are in the kernels' memory. */
export function sumTrees(
  packed: Uint8Array,
  treeCount: number,
  bins: Uint8Array,
  sums: Int16Array,
  count: number,
): void {
  kernelExports<Kernels>().sumTrees(packed.byteOffset, treeCount, bins.byteOffset, sums.byteOffset, count);
}
