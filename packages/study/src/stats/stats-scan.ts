import type { Band, Field } from '@echosift/core';
import type { Task } from '@echosift/runner/pool/task';
import type { RowName } from '../scans/labelled-parts.ts';
import { visitLabelledSweeps } from '../scans/labelled-sweeps.ts';
import type { ScanJob, ScanReport } from '../scans/scan-report.ts';
import { TRUTH } from '../scoring/truth.ts';
import { type BySide, bySide, countValues, type Distribution, selectValues } from './distribution.ts';
import { countWithin, PAPER_RANGES } from './shares.ts';

/** One input of the classifier on some gates, as plain data. */
export interface InputCounts {
  readonly name: string;
  readonly unit: string;
  readonly distributions: BySide<Distribution>;
  /** The gates within the paper's range for this input. There are none when it has no such range. */
  readonly within: BySide<number>;
}

/** The gates of one labelled class in a sweep, or in one row of regions. */
export interface ClassInputs {
  readonly band?: Band;
  readonly sweep: number;
  readonly row?: RowName;
  readonly class: string;
  readonly gates: number;
  readonly inputs: readonly InputCounts[];
}

export const STATS_SCAN: Task<ScanJob, ScanReport<ClassInputs>> = {
  name: 'statsScan',
  run: (job, context) =>
    visitLabelledSweeps(
      job,
      context,
      { extent: 'classes', needsDecisions: true },
      ({ band, sweep, labels, parts, arms }) =>
        parts.flatMap(({ row, truth }) =>
          (labels?.classes ?? []).flatMap(({ code, name, removed }) => {
            const gates = findGatesOfClass(truth, labels?.values ?? new Float32Array(), code);
            if (gates.length === 0) return [];
            const inputs = [...(arms[0].decision?.inputs ?? [])].map(([input, field]) =>
              countInput(input, field, gates, removed ? 'clutter' : 'weather'),
            );
            return [{ band, sweep: sweep.index, row, class: name, gates: gates.length, inputs }];
          }),
        ),
    ),
};

function findGatesOfClass(truth: Uint8Array, labelCodes: Float32Array, code: number): number[] {
  const gates: number[] = [];
  for (let gate = 0; gate < truth.length; gate++)
    if (truth[gate] !== TRUTH.unscored && labelCodes[gate] === code) gates.push(gate);
  return gates;
}

function countInput(
  name: string,
  { values, unit }: Field,
  gates: readonly number[],
  ownSide: keyof BySide<never>,
): InputCounts {
  const own = selectValues(values, gates);
  const range = PAPER_RANGES.find(({ input }) => input === name.toLowerCase());
  return {
    name,
    unit: unit === '1' ? '' : unit,
    distributions: bySide((side) => (side === ownSide ? countValues(own) : {})),
    within: bySide((side) => (range && side === ownSide ? countWithin(own, range) : 0)),
  };
}
