// The distributions that the page draws behind a rule set's curves. It bins the quantiles to suit each axis.
import type { Decision, Field } from '@echosift/core';
import { SCORE_SPREAD, type Spread } from '../protocol/answers.ts';
import type { Keep } from '../protocol/frame.ts';
import { identify } from './identity.ts';
import type { LabelledSweep } from './scores.ts';

const QUANTILE_COUNT = 1000;
/** Of each row, so that a small one counts about as much as a large one, as in the scores. */
const MAX_SAMPLES = 8000;

interface Source {
  readonly label?: string;
  readonly inputs: Decision['inputs'];
  /** Every gate, when absent. */
  readonly gates?: Int32Array;
}

/** Over the labelled gates of each class, or without labels over the whole sweep. */
export function describeSpreads(
  labelled: readonly LabelledSweep[],
  shown: Decision | undefined,
  keep: Keep,
): Spread[] {
  const rows = labelled.flatMap(({ rows: own, arms: [arm] }): Source[] => {
    const inputs = arm?.decision && listFields(arm.decision);
    return inputs ? own.map((row) => ({ label: row.class, inputs, gates: row.gates.indexes })) : [];
  });
  const sources = rows.length > 0 ? rows : shown ? [{ inputs: listFields(shown) }] : [];
  return [...new Set(sources.flatMap(({ inputs }) => [...inputs.keys()]))].map((input) => {
    const fields = sources.map(({ inputs }) => inputs.get(input));
    const id = identify(`spread ${input}`, ...fields, ...sources.map(({ gates }) => gates));
    return keep(id, () => describeSpread(input, sources, fields));
  });
}

/** The inputs, and the score that a threshold is set against: that of the first removed class. */
function listFields({ inputs, outputs }: Decision): Map<string, Field> {
  const classes = [...outputs.values()].flatMap((field) => field.classes ?? []);
  const score = outputs.get(`score-${classes.find(({ removed }) => removed)?.name}`);
  return new Map([...inputs, ...(score ? [[SCORE_SPREAD, score] as const] : [])]);
}

function describeSpread(
  input: string,
  sources: readonly Source[],
  fields: readonly (Field | undefined)[],
): Spread {
  const groups = [...new Set(sources.map(({ label }) => label))].flatMap((label) => {
    const samples = sources.flatMap((source, place) => {
      const field = fields[place];
      return field && source.label === label ? sampleValues(field.values, source.gates) : [];
    });
    const sorted = Float32Array.from(samples).sort();
    const quantiles = new Float32Array(QUANTILE_COUNT).map(
      (_, place) => sorted[Math.floor(((place + 0.5) / QUANTILE_COUNT) * sorted.length)],
    );
    return sorted.length > 0 ? [{ label, quantiles }] : [];
  });
  const unit = fields.find((field) => field)?.unit ?? '';
  return { input, unit: unit === '1' ? '' : unit, groups };
}

function sampleValues(values: Float32Array, gates?: Int32Array): number[] {
  const count = (gates ?? values).length;
  const sampleCount = gates ? MAX_SAMPLES : 8 * MAX_SAMPLES;
  const samples: number[] = [];
  for (let place = 0; place < sampleCount; place++) {
    const at = Math.floor(((place + 0.5) / sampleCount) * count);
    const value = values[gates ? gates[at] : at];
    if (Number.isFinite(value)) samples.push(value);
  }
  return samples;
}
