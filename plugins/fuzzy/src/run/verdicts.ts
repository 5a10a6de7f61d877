import type { Contest } from '@echosift/core';
import type { RuleSet, Scoring } from '../language/rule-set.ts';
import { TIE_TOLERANCE } from '../methods/defuzzifiers.ts';
import type { Block, Pass, Plane } from './block.ts';
import { Scorer } from './scores.ts';

/** The planes that one set of rules fills, and the passes that fill them. */
export interface Verdicts {
  readonly codes: Plane;
  readonly scores: readonly Plane[];
  readonly margin?: Plane;
  readonly passes: readonly Pass[];
}

/** Scores, vetoes and the choice of a class. Guards come later. */
export function verdictsOf(block: Block, rules: RuleSet, scoring: Scoring, wantsMargin: boolean): Verdicts {
  const { scores, passes } = scorePasses(block, scoring);
  const { contest } = scoring;
  const { kernel } = rules.defuzzifier.plugin;
  // What each class enters the contest with.
  const bids = [...scores];
  if (kernel === 'threshold') {
    const bid = block.plane();
    bids[contest.otherwise] = bid;
    passes.push(linearPass(block, scores, 0, contest.threshold, bid));
  }
  for (const { classIndex, when } of rules.vetoes) {
    const [before, bid] = [bids[classIndex], block.plane()];
    bids[classIndex] = bid;
    passes.push(() => {
      block.copy(before, bid);
      if (block.mark(when)) block.fillMarked(bid, Number.NaN);
    });
  }
  const codes = block.plane();
  passes.push(
    kernel ? highestBid(block, bids, contest, codes) : askPlugin(block, rules, bids, contest, codes),
  );
  const margin = wantsMargin ? block.plane() : undefined;
  if (margin) passes.push(marginPass(block, bids, contest, codes, margin));
  return { codes, scores, margin, passes };
}

function scorePasses(block: Block, { groups }: Scoring): { scores: Plane[]; passes: Pass[] } {
  const scorer = new Scorer(block);
  const scores = groups.map(() => block.plane());
  const passes = groups.flatMap((group, index) => (group ? scorer.passes(group, scores[index]) : []));
  const bare = groups.indexOf(undefined);
  if (bare >= 0) passes.push(linearPass(block, scores.toSpliced(bare, 1), -1, 1, scores[bare]));
  return { scores, passes };
}

/** `factor * highest + shift`, missing where all the planes are. */
function linearPass(block: Block, planes: readonly Plane[], factor: number, shift: number, out: Plane): Pass {
  return () => {
    block.highest(planes, out);
    block.kernels.fuzzyLinear(out.at, factor, shift, out.at, block.sizeBytes);
  };
}

function highestBid(block: Block, bids: readonly Plane[], { classes, tie }: Contest, out: Plane): Pass {
  const order = [tie, ...[...classes.keys()].toSpliced(tie, 1)].reverse();
  const codes = block.scratch.hold(Float32Array.from(order, (index) => classes[index].code)).byteOffset;
  const { buffer, byteOffset: planes } = block.scratch.floats(order.length);
  new Uint32Array(buffer, planes, order.length).set(order.map((index) => bids[index].at));
  return () => block.kernels.fuzzyChoose(planes, codes, order.length, TIE_TOLERANCE, out.at, block.sizeBytes);
}

function askPlugin(
  block: Block,
  { defuzzifier }: RuleSet,
  bids: readonly Plane[],
  contest: Contest,
  out: Plane,
): Pass {
  const { plugin, options } = defuzzifier;
  const scores = bids.map(() => Number.NaN);
  return () => {
    for (let gate = 0; gate < block.gateCount; gate++) {
      for (let index = 0; index < bids.length; index++) scores[index] = bids[index].values[gate];
      const chosen = scores.every(Number.isNaN) ? undefined : plugin.choose(scores, contest, options);
      if (chosen !== undefined && !contest.classes[chosen])
        throw new Error(
          `"${plugin.name}" chose ${chosen}; wanted the index of one of ${bids.length} classes`,
        );
      out.values[gate] = chosen === undefined ? Number.NaN : contest.classes[chosen].code;
    }
  };
}

function marginPass(
  block: Block,
  bids: readonly Plane[],
  { classes }: Contest,
  codes: Plane,
  out: Plane,
): Pass {
  const removed = bids.filter((_, index) => classes[index].removed);
  const kept = bids.filter((_, index) => !classes[index].removed);
  const bestKept = block.plane();
  return () => {
    block.highest(removed, out);
    block.highest(kept, bestKept);
    block.kernels.fuzzyMargin(out.at, bestKept.at, codes.at, out.at, block.sizeBytes);
  };
}
