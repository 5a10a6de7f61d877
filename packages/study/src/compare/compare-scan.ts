import { basename } from 'node:path';
import type { Decision, Field, ResultSweep } from '@echosift/core';
import { scanLabel } from '@echosift/core/engine';
import type { TaskContext } from '@echosift/runner/pool/task';
import type { LabelledPart, RowName } from '../scans/labelled-parts.ts';
import { visitLabelledSweeps } from '../scans/labelled-sweeps.ts';
import type { ScanJob, ScanReport } from '../scans/scan-report.ts';
import {
  type ClassCount,
  type Confusion,
  countByLabel,
  findScoredGates,
  type Tally,
  takeFirstArmAsTruth,
  tallySweep,
} from '../scoring/index.ts';

export interface CompareJob extends ScanJob {
  /** How many of the scan's sweeps to draw for the page. */
  readonly shownSweeps: number;
}

export interface ArmCounts {
  readonly tally: Tally;
  readonly wedges: readonly Confusion[];
  /** It is empty without labels. A row of regions has one. */
  readonly byLabel: readonly ClassCount[];
}

/** A sweep, or one row of regions in it. The counts are whole numbers, so they add up alike in any order. */
export interface ComparedPart<Picture = unknown> {
  /** The sweep's number. */
  readonly index: number;
  readonly row?: RowName;
  readonly arms: readonly ArmCounts[];
  /** Only the first part of a sweep has it. */
  readonly shown?: Picture;
}

/** What the page shows of one sweep. */
export interface SweepToDraw {
  readonly scanName: string;
  readonly sweep: ResultSweep;
  readonly labels?: Field;
  readonly arms: readonly { readonly name: string; readonly classes: Field; readonly decision?: Decision }[];
}

export function compareScan<Picture>(
  job: CompareJob,
  context: TaskContext,
  drawSweep: (content: SweepToDraw) => Promise<Picture | undefined>,
): Promise<ScanReport<ComparedPart<Picture>>> {
  const scanName = scanLabel(job.inputs.map((path) => basename(path)));
  let picturesLeft = job.shownSweeps;
  return visitLabelledSweeps(
    job,
    context,
    { needsDecisions: picturesLeft > 0 },
    async ({ sweep, labels, parts, arms }) => {
      const classified = arms.flatMap(({ classes, decision }, arm) =>
        classes ? [{ name: job.arms[arm].name, classes, decision }] : [],
      );
      const shown =
        picturesLeft-- > 0 ? await drawSweep({ scanName, sweep, labels, arms: classified }) : undefined;
      const scored: readonly LabelledPart[] = labels
        ? parts
        : [{ truth: takeFirstArmAsTruth(classified.map(({ classes }) => classes)) }];
      return scored.map(({ row, truth }, place) => {
        const gates = findScoredGates(truth, sweep);
        const counts = arms.map((arm) => ({
          ...tallySweep(gates, arm),
          byLabel: labels ? countByLabel(gates, labels, arm) : [],
        }));
        return { index: sweep.index, row, arms: counts, shown: place === 0 ? shown : undefined };
      });
    },
  );
}
