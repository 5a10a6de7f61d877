import { emptyValues } from '@echosift/core';
import { withScratch } from '@echosift/kernels';
import { conditionOf } from '../language/conditions.ts';
import type { RuleSet } from '../language/rule-set.ts';
import { BLOCK_GATES, Block, type Pass, type Plane } from './block.ts';
import { forEachBlock, type Span } from './spans.ts';
import { type Verdicts, verdictsOf } from './verdicts.ts';

export const UNCLASSIFIED = 255;

export interface Wanted {
  /** For each class. */
  readonly scores: readonly boolean[];
  readonly margin: boolean;
}

export interface Classified {
  /** Class codes, or `UNCLASSIFIED`. */
  readonly codes: Uint8Array;
  readonly scores: readonly (Float32Array | undefined)[];
  readonly margin?: Float32Array;
}

/** `inputs` holds those that the sweep has. */
export function classifyGates(
  rules: RuleSet,
  inputs: ReadonlyMap<string, Float32Array>,
  gateCount: number,
  wanted: Wanted,
): Classified {
  const codes = new Uint8Array(gateCount).fill(UNCLASSIFIED);
  const scores = wanted.scores.map((isWanted) => (isWanted ? emptyValues(gateCount) : undefined));
  const margin = wanted.margin ? emptyValues(gateCount) : undefined;
  const required = rules.inputs.find((input) => input.required);
  const telling = [...inputs]
    .filter(([name]) => !required || name === required.name)
    .map(([, values]) => values);
  withScratch((scratch) => {
    const block = new Block(scratch, inputs.keys());
    const verdicts = finalVerdicts(block, rules, wanted);
    const results = wantedPlanes(verdicts, wanted).slice(1);
    const targets = [...scores, margin].filter((values) => values !== undefined);
    const bytes = scratch.bytes(BLOCK_GATES);
    forEachBlock(telling, gateCount, (spans, blockGates) => {
      block.resize(blockGates);
      for (const [name, values] of inputs) gather(values, spans, block.input(name).values);
      for (const pass of verdicts.passes) pass();
      block.kernels.fuzzyPack(verdicts.codes.at, bytes.byteOffset, block.sizeBytes);
      scatter(bytes, spans, codes);
      for (const [index, target] of targets.entries()) scatter(results[index].values, spans, target);
    });
  });
  return { codes, scores, margin };
}

function gather(sweep: Float32Array, spans: readonly Span[], block: Float32Array): void {
  for (const { start, end, offset } of spans) block.set(sweep.subarray(start, end), offset);
}

function scatter<Values extends Float32Array | Uint8Array>(
  block: Values,
  spans: readonly Span[],
  sweep: Values,
): void {
  for (const { start, end, offset } of spans) sweep.set(block.subarray(offset, offset + end - start), start);
}

/** The codes, then the wanted scores, then the margin if it is wanted. */
function wantedPlanes({ codes, scores, margin }: Verdicts, wanted: Wanted): Plane[] {
  return [codes, ...scores.filter((_, index) => wanted.scores[index]), ...(margin ? [margin] : [])];
}

/** Each pass writes over those before it, so of fallbacks and guards the first listed runs last. */
function finalVerdicts(block: Block, rules: RuleSet, wanted: Wanted): Verdicts {
  const main = verdictsOf(block, rules, rules.main, wanted.margin);
  const results = wantedPlanes(main, wanted);
  const hasRequired = rules.inputs
    .filter(({ required }) => required)
    .map(({ name }) => conditionOf(name, {}));
  const fallbacks = rules.fallbacks.toReversed().map((scoring): Pass => {
    const fallback = verdictsOf(block, rules, scoring, wanted.margin);
    const planes = wantedPlanes(fallback, wanted);
    const when = [...scoring.when, ...hasRequired];
    return () => {
      if (!block.mark(when)) return;
      for (const pass of fallback.passes) pass();
      // A veto has used the mask since.
      block.mark(when);
      for (const [index, { at }] of planes.entries())
        block.kernels.fuzzyCopyWhere(block.mask.at, at, results[index].at, block.sizeBytes);
    };
  });
  const guards = rules.guards.toReversed().map(({ when, classIndex }): Pass => {
    const { code, removed } = rules.main.contest.classes[classIndex];
    return () => {
      if (!block.mark(when)) return;
      block.fillMarked(main.codes, code);
      if (main.margin) block.fillMarked(main.margin, removed ? 1 : -1);
    };
  });
  const exclusions = rules.exclusions.map(
    ({ when }): Pass =>
      () => {
        if (block.mark(when)) for (const plane of results) block.fillMarked(plane, Number.NaN);
      },
  );
  return { ...main, passes: [...main.passes, ...fallbacks, ...guards, ...exclusions] };
}
