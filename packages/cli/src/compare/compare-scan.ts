import { basename } from 'node:path';
import { scanLabel } from '@echosift/core/engine';
import {
  type Confusion,
  scoredGates,
  type Tally,
  tallySweep,
  truthByFirst,
} from '@echosift/evaluate/scoring';
import { packSweep, type ShownSweep } from '@echosift/html/page';
import type { StopSignal } from '@echosift/runner/pool/task';
import { type LabelledScan, type Studied, studyScan } from './labelled-sweeps.ts';
import { LABELS_OUTPUT } from './study.ts';

export interface CompareJob extends LabelledScan {
  /** How many of the scan's sweeps to pack for the page. */
  readonly shownSweeps: number;
}

/** Plain JSON. Its counts are whole numbers, so they merge to the same result in any order. */
export interface ComparedSweep {
  readonly index: number;
  readonly arms: readonly { readonly tally: Tally; readonly wedges: readonly Confusion[] }[];
  readonly shown?: ShownSweep;
}

export function compareScan(job: CompareJob, signal: StopSignal): Promise<Studied<ComparedSweep>> {
  const scanName = scanLabel(job.inputs.map((path) => basename(path)));
  let room = job.shownSweeps;
  return studyScan({ ...job, withoutDecisions: room === 0 }, signal, async ({ sweep, truth, arms }) => {
    const gates = scoredGates(truth ?? truthByFirst(arms.map(({ classes }) => classes)), sweep);
    const counts = arms.map(({ classes, margin }) => tallySweep(gates, classes, margin));
    const labels = truth && sweep.fields.get(LABELS_OUTPUT);
    const named = arms.map((arm, place) => ({ ...arm, name: job.arms[place].name }));
    const shown = room-- > 0 ? await packSweep({ scanName, sweep, labels, arms: named }) : undefined;
    return { index: sweep.index, arms: counts, shown };
  });
}
