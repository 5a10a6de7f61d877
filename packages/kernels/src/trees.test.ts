import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withScratch } from './scratch.ts';
import { type BinTree, packTrees, sumTrees, TREE_BLOCK_GATES } from './trees.ts';

const INPUTS = 3;
const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 254, 255), fc.nat(255));
const split = fc.record({
  leaf: fc.nat(),
  input: fc.nat(INPUTS - 1),
  lastBinKept: byte,
  missingMoves: fc.boolean(),
});
const tree = fc.array(split, { maxLength: 40, size: 'max' }).chain((splits) =>
  fc.record({
    splits: fc.constant(splits.map((each, index) => ({ ...each, leaf: each.leaf % (index + 1) }))),
    leaves: fc.array(fc.integer({ min: -5000, max: 5000 }), {
      minLength: splits.length + 1,
      maxLength: splits.length + 1,
    }),
  }),
);

function walk({ splits, leaves }: BinTree, bins: number[]) {
  let reached = 0;
  splits.forEach(({ leaf, input, lastBinKept, missingMoves }, index) => {
    const moves = bins[input] === 0 ? missingMoves && lastBinKept > 0 : bins[input] > lastBinKept;
    if (leaf === reached && moves) reached = index + 1;
  });
  return leaves[reached];
}

it('adds the leaf that a walk down each tree reaches', () => {
  const gates = fc.array(fc.array(byte, { minLength: INPUTS, maxLength: INPUTS }), {
    maxLength: 150,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(tree, { maxLength: 5 }), gates, (trees, rows) =>
      withScratch((scratch) => {
        const bytes = packTrees(trees);
        const packed = scratch.bytes(bytes.length);
        packed.set(bytes);
        const bins = scratch.bytes(INPUTS * TREE_BLOCK_GATES);
        for (const [gate, row] of rows.entries())
          for (const [input, bin] of row.entries()) bins[input * TREE_BLOCK_GATES + gate] = bin;
        const sums = scratch.shorts(TREE_BLOCK_GATES).fill(7);
        sumTrees(packed, trees.length, bins, sums, rows.length);
        expect([...sums.subarray(0, rows.length)]).toEqual(
          rows.map((row) => trees.reduce((sum, each) => sum + walk(each, row), 7)),
        );
      }),
    ),
    { numRuns: 40 },
  );
});
