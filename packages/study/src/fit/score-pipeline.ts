import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FittedModel } from '@echosift/core';
import { pinOrder } from '@echosift/runner/pool/pipeline-order';
import { listClassCounts, scoreRegions } from '../compare/row-scores.ts';
import { listConfusions, type ScanTotals, totalPart } from '../compare/totals.ts';
import type { StudyHost } from '../host.ts';
import { listSettings } from '../options.ts';
import type { Arm } from '../plan/arms.ts';
import { formatSetting } from '../plan/place-model.ts';
import type { Classifier } from '../plan/scored-outputs.ts';
import type { StudyScan } from '../scans/find-study-scans.ts';
import type { OpenStudy } from '../scans/process-scans.ts';
import { type Confusion, computeSkill, scoreByLabel } from '../scoring/index.ts';
import type { FittedModels } from './cross-validate.ts';
import { type FitScores, type SourceScore, scoreFold } from './fit-scores.ts';
import type { Folds } from './folds.ts';

/** Each scan is run with these two arms: the model of all samples, and the one fitted without the scan's fold. */
const IN_FIT = 0;
const LEFT_OUT = 1;

export interface PipelineScoring {
  readonly host: StudyHost;
  readonly open: OpenStudy;
  /** The scans that gave samples. */
  readonly scans: readonly StudyScan[];
  readonly arm: Arm;
  readonly classifier: Classifier;
  readonly folds: Folds;
  readonly models: FittedModels;
}

interface ScoredScan extends ScanTotals {
  readonly labels: string;
  /** The place of its fold, or -1. */
  readonly fold: number;
}

/** Runs the whole pipeline with the fitted models, because the steps after the classifier change the user's file too. */
export async function scorePipeline(scoring: PipelineScoring): Promise<FitScores> {
  const { unit, folds } = scoring.folds;
  const scans = await runFittedModels(scoring);
  const leftOutScans = scans.filter(({ parts }) => parts[0].arms.length > LEFT_OUT);
  const collect = (own: readonly ScoredScan[], arm: number): Confusion[] =>
    own.flatMap((scan) => listConfusions(scan, arm));
  const scoreSource = (own: readonly ScoredScan[], arm: number): SourceScore => ({
    ...computeSkill(collect(own, arm)),
    byLabel: scoreByLabel(listClassCounts(own, arm)),
    regions: scoreRegions(own, arm),
  });
  return {
    leftOutUnit: unit,
    inFit: computeSkill(collect(scans, IN_FIT)),
    leftOut: computeSkill(collect(leftOutScans, LEFT_OUT)),
    groups: folds.map(({ name }, index) => {
      const isInFold = ({ fold }: ScoredScan): boolean => fold === index;
      return scoreFold({
        name,
        inFit: collect(scans.filter(isInFold), IN_FIT),
        leftOut: collect(leftOutScans.filter(isInFold), LEFT_OUT),
      });
    }),
    sources: [...new Set(scans.map(({ labels }) => labels))].map((labels) => {
      const [all, leftOut] = [scans, leftOutScans].map((list) =>
        list.filter((scan) => scan.labels === labels),
      );
      return {
        labels,
        inFit: scoreSource(all, IN_FIT),
        leftOut: leftOut.length > 0 ? scoreSource(leftOut, LEFT_OUT) : undefined,
      };
    }),
  };
}

async function runFittedModels({
  host,
  open,
  scans,
  arm,
  classifier,
  folds,
  models,
}: PipelineScoring): Promise<ScoredScan[]> {
  const folder = mkdtempSync(join(tmpdir(), 'echosift-fit-'));
  try {
    const loadModel = async (model: FittedModel, name: string): Promise<Arm> => {
      const path = join(folder, `${name}${classifier.step.fitter?.fileEnding}`);
      writeFileSync(path, model.format(''));
      const set = [...listSettings(arm.order.set), formatSetting(classifier, path)];
      return { name: arm.name, ...(await pinOrder(host, { ...arm.order, set })) };
    };
    const wholeArm = await loadModel(models.whole, 'fitted');
    const foldArms = await Promise.all(
      models.byFold.map((model, fold) => model && loadModel(model, `fold-${fold + 1}`)),
    );
    const foldByFile = new Map(
      folds.folds.flatMap(({ samples }, fold) => samples.map(({ file }) => [file, fold] as const)),
    );
    const findFold = ({ job }: StudyScan): number => foldByFile.get(job.inputs[0]) ?? -1;
    const scored: ScoredScan[] = [];
    await open.forEachScan(
      scans,
      async (pool, scan) => {
        const foldArm = foldArms[findFold(scan)];
        const arms = foldArm ? [wholeArm, foldArm] : [wholeArm];
        // Its notes and warnings were logged when the scan was sampled.
        return {
          ...(await pool.run(host.compareTask, { ...scan.job, arms, shownSweeps: 0 })),
          messages: [],
          idleArms: [],
        };
      },
      (parts, scan, index) => {
        scored[index] = {
          inputs: scan.job.inputs,
          scene: scan.scene,
          parts: parts.map(totalPart),
          labels: scan.source.name ?? '',
          fold: findFold(scan),
        };
      },
    );
    return scored.filter(Boolean);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
