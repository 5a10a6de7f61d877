import type { Band, Field, LabelledVolume, ResultSweep, ScanCopy, ScanInfo, Sweep } from '@echosift/core';
import {
  MissingInputsError,
  processScan,
  type ResolvedPipeline,
  type SweepSelection,
} from '@echosift/core/engine';
import type { StopSignal } from '@echosift/runner/pool/task';
import { regridLabels } from './regrid-labels.ts';
import { LABELS_OUTPUT, type ScanJob } from './scan-report.ts';

export interface ArmsRun {
  readonly job: ScanJob;
  readonly arms: readonly ResolvedPipeline[];
  readonly labelling: ResolvedPipeline;
  readonly needsDecisions: boolean;
  readonly signal: StopSignal;
  /** The arms see only the first field of each list that a sweep has. */
  readonly visibleFields?: readonly (readonly string[])[];
  readonly makeCopies?: (scan: LabelledVolume) => Iterable<ScanCopy>;
  /** The same pipeline, with its messages going to the scan's report. */
  listen(pipeline: ResolvedPipeline): ResolvedPipeline;
}

export interface ArmsOnSweep {
  readonly info: ScanInfo;
  readonly band?: Band;
  /** All its moments, as read or estimated. */
  readonly sweep: ResultSweep;
  /** It is absent when the study has no labels. */
  readonly labels?: Field;
  readonly results: readonly ResultSweep[];
  /** The altered copy of the scan that the sweep belongs to. */
  readonly copy?: ScanCopy;
}

type Visit = (sweep: ArmsOnSweep) => Promise<void>;

/** Streams the scan through the arms and the labels together, so that the steps that they share run once. */
export function runArmsOnFiles(run: ArmsRun, visit: Visit): Promise<void> {
  const { job, arms, labelling, signal } = run;
  const pipelines = [run.listen(arms[0]), ...arms.slice(1), labelling];
  const options = { sweeps: job.sweeps, signal, decisions: run.needsDecisions };
  return processScan(pipelines, job.inputs, options, async ({ info, band, results }) => {
    for await (const row of results) {
      const sweep = row[arms.length];
      const labels = sweep.outputs.includes(LABELS_OUTPUT) ? sweep.fields.get(LABELS_OUTPUT) : undefined;
      await visit({ info, band, sweep, labels, results: row.slice(0, -1) });
    }
  });
}

/** Reads and labels the whole scan first, so that the arms can be given it with fields hidden or altered. */
export function runArmsOnVolume(run: ArmsRun, visit: Visit): Promise<void> {
  const { job, arms, labelling, signal, visibleFields } = run;
  const reader = run.listen({ ...labelling, reading: arms[0].reading });
  return processScan([reader], job.inputs, { signal }, async ({ info, band, results }) => {
    const labelled: ResultSweep[] = [];
    for await (const [sweep] of results) labelled.push(sweep);
    const sweeps = labelled.map((sweep) => hideFields(sweep, visibleFields));
    // The profile's corrections are in the sweeps already, and must not be made twice.
    const corrected = arms.map((arm) => ({ ...arm, profile: band && { version: 1 as const, band } }));
    const runOn = (
      lead: ResolvedPipeline,
      given: readonly Sweep[],
      selection: SweepSelection,
      use: (row: readonly ResultSweep[]) => Promise<void>,
    ): Promise<void> =>
      processScan(
        [lead, ...corrected.slice(1)],
        { info, sweeps: given },
        { sweeps: selection, signal, decisions: run.needsDecisions },
        async (inner) => {
          for await (const row of inner.results) await use(row);
        },
      );

    const labels = new Map<number, Field>();
    await runOn(run.listen(corrected[0]), sweeps, job.sweeps, (row) => {
      const sweep = labelled[row[0].index];
      const field = sweep.fields.get(LABELS_OUTPUT);
      if (field) labels.set(sweep.index, field);
      return visit({ info, band, sweep, labels: field, results: row });
    });
    for (const copy of run.makeCopies?.({ info, sweeps, labels }) ?? []) {
      await runOn(corrected[0], copy.sweeps, [...labels.keys()], async (row) => {
        const [{ index, geometry }] = row;
        const original = labels.get(index);
        const field = copy.labels
          ? copy.labels.get(index)
          : original && regridLabels(original, sweeps[index].geometry, geometry);
        if (field) await visit({ info, band, sweep: row[0], labels: field, results: row, copy });
      }).catch((error: unknown) => {
        // A copy that lacks the classifier's inputs gives no samples.
        if (!(error instanceof MissingInputsError)) throw error;
      });
    }
  });
}

function hideFields(result: ResultSweep, visible: ArmsRun['visibleFields']): Sweep {
  const {
    index: _index,
    outputs: _outputs,
    decisions: _decisions,
    iq: _iq,
    unmasked: _unmasked,
    ...sweep
  } = result;
  const shownNames = visible?.map((names) => names.find((name) => sweep.fields.has(name)));
  const fields = [...sweep.fields].filter(([name]) => shownNames?.includes(name) ?? name !== LABELS_OUTPUT);
  return { ...sweep, fields: new Map(fields) };
}
