import type { Field } from '@echosift/core';
import { type BinTree, packTrees, sumTrees, TREE_BLOCK_GATES, withScratch } from '@echosift/kernels';
import { createBinReader, findBin } from './bins.ts';
import { GatePlaces } from './gate-places.ts';
import type { Ensemble, Tree, TreeModel } from './model.ts';
import { listThresholds } from './model-file.ts';

interface PackedEnsemble {
  readonly bias: number;
  readonly treeCount: number;
  readonly bytes: Uint8Array;
  readonly usedInputs: ReadonlySet<number>;
}

/** A model in the form that the kernel runs. */
export class Forest {
  readonly #thresholds: readonly Float32Array[];
  readonly #packed = new Map<Ensemble, PackedEnsemble>();

  constructor(model: TreeModel) {
    this.#thresholds = listThresholds(model);
  }

  /** For each ensemble, its log odds in thousandths at these gates. `fields` follows the model's inputs. */
  sum(
    ensembles: readonly Ensemble[],
    fields: readonly (Field | undefined)[],
    gates: Int32Array,
  ): Int16Array[] {
    const packed = ensembles.map((ensemble) => this.#pack(ensemble));
    const usedInputs = [...new Set(packed.flatMap((each) => [...each.usedInputs]))];
    const places = new GatePlaces(gates);
    const readers = usedInputs.map((input) =>
      createBinReader(fields[input], this.#thresholds[input], places),
    );
    const results = packed.map(() => new Int16Array(gates.length));
    withScratch((scratch) => {
      const trees = packed.map(({ bytes }) => {
        const held = scratch.bytes(bytes.length);
        held.set(bytes);
        return held;
      });
      const bins = scratch.bytes(fields.length * TREE_BLOCK_GATES);
      const columns = usedInputs.map((input) =>
        bins.subarray(input * TREE_BLOCK_GATES, (input + 1) * TREE_BLOCK_GATES),
      );
      const sums = scratch.shorts(TREE_BLOCK_GATES);
      for (let start = 0; start < gates.length; start += TREE_BLOCK_GATES) {
        const count = Math.min(TREE_BLOCK_GATES, gates.length - start);
        for (let index = 0; index < readers.length; index++) readers[index](start, columns[index]);
        packed.forEach(({ bias, treeCount }, index) => {
          sumTrees(trees[index], treeCount, bins, sums.fill(bias), count);
          results[index].set(sums.subarray(0, count), start);
        });
      }
    });
    return results;
  }

  #pack(ensemble: Ensemble): PackedEnsemble {
    const known = this.#packed.get(ensemble);
    if (known) return known;
    const trees = ensemble.trees.map((tree) => toBinTree(tree, this.#thresholds));
    const usedInputs = new Set(trees.flatMap(({ splits }) => splits.map(({ input }) => input)));
    const packed = { bias: ensemble.bias, treeCount: trees.length, bytes: packTrees(trees), usedInputs };
    this.#packed.set(ensemble, packed);
    return packed;
  }
}

/** `thresholds` lists those of each input in rising order, and has all that the tree uses. */
export function toBinTree({ splits, leaves }: Tree, thresholds: readonly Float32Array[]): BinTree {
  return {
    leaves,
    splits: splits.map(([leaf, input, threshold, missingMoves]) => ({
      leaf,
      input,
      lastBinKept: threshold === null ? 0 : findBin(Math.fround(threshold), thresholds[input]),
      missingMoves: missingMoves === 1,
    })),
  };
}
