import type { Band } from '@echosift/core';
import {
  type BySide,
  bySide,
  countWithin,
  type Distribution,
  distributionOf,
  PAPER_RANGES,
  valuesOn,
} from '@echosift/evaluate/stats';
import type { StopSignal } from '@echosift/runner/pool/task';
import { type LabelledScan, type Studied, studyScan } from '../compare/labelled-sweeps.ts';

/** One input of the classifier on some gates, as plain JSON. */
export interface InputCounts {
  readonly name: string;
  readonly unit: string;
  readonly distributions: BySide<Distribution>;
  /** Gates within the paper's range for this input; none when it has no such range. */
  readonly within: BySide<number>;
}

export interface SweepCounts {
  readonly band?: Band;
  readonly inputs: readonly InputCounts[];
}

export function statsScan(scan: LabelledScan, signal: StopSignal): Promise<Studied<SweepCounts>> {
  return studyScan(scan, signal, ({ run, truth = new Uint8Array(), arms: [{ decision }] }) => ({
    band: run.band,
    inputs: [...(decision?.inputs ?? [])].map(([name, { values, unit }]): InputCounts => {
      const labelled = bySide((side) => valuesOn(side, values, truth));
      const range = PAPER_RANGES.find(({ input }) => input === name.toLowerCase());
      return {
        name,
        unit: unit === '1' ? '' : unit,
        distributions: bySide((side) => distributionOf(labelled[side])),
        within: bySide((side) => (range ? countWithin(labelled[side], range) : 0)),
      };
    }),
  }));
}
