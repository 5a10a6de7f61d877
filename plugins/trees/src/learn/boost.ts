import { packTrees, sumTrees, TREE_BLOCK_GATES, withScratch } from '@echosift/kernels';
import { toBinTree } from '../forest.ts';
import { type Ensemble, STEPS_PER_LOG_ODDS, type Tree, toProbability } from '../model.ts';
import type { Random } from '../random.ts';
import { type Growth, growTree, type Round } from './grow-tree.ts';
import type { TrainingSet } from './training-set.ts';

/** Each tree sees about this many gates, and this share of the inputs. */
const ROUND_GATES = 16_000;
const INPUT_SHARE = 0.35;

/** One class against others. A gate of weight 0 takes no part, and the weights add up to 1. */
export interface Task {
  readonly isPositive: Uint8Array;
  readonly weights: Float32Array;
  readonly treeCount: number;
  readonly growth: Growth;
}

/** Gradient boosting of the logistic loss. */
export async function boost(
  set: TrainingSet,
  task: Task,
  random: Random,
  afterTree: () => Promise<void>,
): Promise<Ensemble> {
  const { isPositive, weights, treeCount, growth } = task;
  const gates = Int32Array.from(weights.keys()).filter((gate) => weights[gate] > 0);
  const positiveWeight = gates.reduce((sum, gate) => sum + weights[gate] * isPositive[gate], 0);
  const odds = (positiveWeight + 1e-4) / (1 - positiveWeight + 1e-4);
  const bias = Math.round(Math.log(odds) * STEPS_PER_LOG_ODDS) || 0;
  const sums = new Int16Array(gates.length).fill(bias);
  const columns = transposeBins(set, gates);
  const work = { gradients: new Float32Array(weights.length), curvatures: new Float32Array(weights.length) };
  const trees: Tree[] = [];
  while (trees.length < treeCount) {
    const round = {
      ...work,
      gates: drawRound(task, gates, sums, work, random),
      inputs: drawInputs(set.inputCount, random),
    };
    const tree = growTree(set, round, growth);
    trees.push(tree);
    addTree(set, tree, columns, sums);
    await afterTree();
  }
  return { bias, trees };
}

/** Gates that the trees so far get wrong are drawn more often, and count for less in return. */
function drawRound(
  { isPositive, weights }: Task,
  gates: Int32Array,
  sums: Int16Array,
  { gradients, curvatures }: Pick<Round, 'gradients' | 'curvatures'>,
  random: Random,
): Int32Array {
  let totalSize = 0;
  for (let at = 0; at < gates.length; at++) {
    const gate = gates[at];
    const probability = toProbability(sums[at]);
    gradients[gate] = weights[gate] * (probability - isPositive[gate]);
    curvatures[gate] = weights[gate] * probability * (1 - probability);
    totalSize += Math.abs(gradients[gate]);
  }
  const drawn = new Int32Array(gates.length);
  const chancePerSize = gates.length <= ROUND_GATES ? Number.POSITIVE_INFINITY : ROUND_GATES / totalSize;
  let count = 0;
  for (let at = 0; at < gates.length; at++) {
    const gate = gates[at];
    const chance = Math.min(1, Math.abs(gradients[gate]) * chancePerSize);
    if (!random.chance(chance)) continue;
    gradients[gate] /= chance;
    curvatures[gate] /= chance;
    drawn[count++] = gate;
  }
  return drawn.subarray(0, count);
}

function drawInputs(inputCount: number, random: Random): Int32Array {
  const all = Int32Array.from({ length: inputCount }, (_, input) => input);
  const drawn = all.filter(() => random.chance(INPUT_SHARE));
  return drawn.length > 1 ? drawn : all;
}

function transposeBins({ bins, inputCount }: TrainingSet, gates: Int32Array): Uint8Array[] {
  const columns = Array.from({ length: inputCount }, () => new Uint8Array(gates.length));
  for (let at = 0; at < gates.length; at++) {
    for (let input = 0; input < inputCount; input++)
      columns[input][at] = bins[gates[at] * inputCount + input];
  }
  return columns;
}

function addTree(
  { thresholds }: TrainingSet,
  tree: Tree,
  columns: readonly Uint8Array[],
  sums: Int16Array,
): void {
  const bytes = packTrees([toBinTree(tree, thresholds)]);
  const inputs = new Set(tree.splits.map((split) => split[1]));
  withScratch((scratch) => {
    const packed = scratch.bytes(bytes.length);
    packed.set(bytes);
    const bins = scratch.bytes(columns.length * TREE_BLOCK_GATES);
    const blockSums = scratch.shorts(TREE_BLOCK_GATES);
    for (let start = 0; start < sums.length; start += TREE_BLOCK_GATES) {
      const block = sums.subarray(start, start + TREE_BLOCK_GATES);
      for (const input of inputs)
        bins.set(columns[input].subarray(start, start + block.length), input * TREE_BLOCK_GATES);
      blockSums.set(block);
      sumTrees(packed, 1, bins, blockSums, block.length);
      block.set(blockSums.subarray(0, block.length));
    }
  });
}
