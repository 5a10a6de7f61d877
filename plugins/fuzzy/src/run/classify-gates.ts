import { emptyValues } from '@echosift/core';
import { type RayRows, wholeRows } from '@echosift/gates';
import { lanes, Program, packCodes, withScratch } from '@echosift/kernels';
import type { RuleSet } from '../language/rule-set.ts';
import { BLOCK_GATES, forEachBlock, gather, scatter } from './spans.ts';
import { buildVerdicts, type Wanted } from './verdicts.ts';

export const UNCLASSIFIED = 255;

export interface Classified {
  /** Class codes, or `UNCLASSIFIED`. */
  readonly codes: Uint8Array;
  readonly scores: readonly (Float32Array | undefined)[];
  readonly margin?: Float32Array;
}

const programs = new WeakMap<RuleSet, Map<string, Program>>();

/** A rule set is compiled once for each choice of inputs and outputs. */
function getProgram(rules: RuleSet, names: readonly string[], wanted: Wanted): Program {
  const compiled = programs.get(rules) ?? new Map<string, Program>();
  const key = JSON.stringify([names, wanted]);
  let program = compiled.get(key);
  if (!program) {
    const inputs = new Map(names.map((name, index) => [name, lanes.input(index)]));
    program = new Program(names.length, buildVerdicts(rules, inputs, wanted), BLOCK_GATES);
    programs.set(rules, compiled.set(key, program));
  }
  return program;
}

/** `inputs` holds those that the sweep has: all as rows, or all as plain lists of `gateCount` values. */
export function classifyGates(
  rules: RuleSet,
  inputs: ReadonlyMap<string, RayRows> | ReadonlyMap<string, Float32Array>,
  gateCount: number,
  wanted: Wanted,
): Classified {
  const codes = new Uint8Array(gateCount).fill(UNCLASSIFIED);
  const scores = wanted.scores.map((isWanted) => (isWanted ? emptyValues(gateCount) : undefined));
  const margin = wanted.margin ? emptyValues(gateCount) : undefined;
  const required = rules.inputs.find((input) => input.required);
  const names = [...inputs.keys()];
  const sources = [...inputs.values()].map((input) =>
    'starts' in input ? input : wholeRows(input, { rayCount: 1, gateCount }),
  );
  const echoFields = sources.filter((_, index) => !required || names[index] === required.name);
  const targets = [...scores, margin].filter((values) => values !== undefined);
  withScratch((scratch) => {
    const block = getProgram(rules, names, wanted).load(scratch);
    const [blockCodes, ...results] = block.outputs;
    const bytes = scratch.bytes(BLOCK_GATES);
    forEachBlock(echoFields, (spans, blockGates) => {
      const rayGates = sources[0].gateCount;
      for (const [index, rows] of sources.entries()) gather(rows, spans, block.inputs[index]);
      block.run(blockGates);
      packCodes(blockCodes, bytes, blockGates);
      scatter(bytes, spans, codes, rayGates);
      for (const [index, target] of targets.entries()) scatter(results[index], spans, target, rayGates);
    });
  });
  return { codes, scores, margin };
}
