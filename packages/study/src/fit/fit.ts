import { join } from 'node:path';
import type { Fitter } from '@echosift/core';
import { REGION_CLASSES } from '@echosift/regions';
import { table } from '@echosift/runner/table';
import { counted } from '@echosift/runner/text';
import { writeOutputs } from '@echosift/runner/write-outputs';
import type { StudyHost } from '../host.ts';
import type { ArmSource } from '../plan/arms.ts';
import type { Study } from '../plan/plan-study.ts';
import { withOpenStudy } from '../scans/process-scans.ts';
import type { ScanFailure } from '../scans/study-log.ts';
import { collectSamples } from './collect-samples.ts';
import { findMissingClass, fitModels } from './cross-validate.ts';
import { type FitScores, scoreClassifier } from './fit-scores.ts';
import { tabulateFitScores } from './fit-tables.ts';
import { splitIntoFolds } from './folds.ts';
import { type FitOptions, planFit } from './plan-fit.ts';
import type { StudySample } from './sample-scan.ts';
import { type PipelineScoring, scorePipeline } from './score-pipeline.ts';

export type { FitOptions };

export interface FitResult extends FitScores {
  /** The text of the fitted file. */
  readonly text: string;
  /** Where it was written, if it was. */
  readonly output?: string;
  /** The setting that takes the file's path, such as `classify.rules`. */
  readonly setting: string;
  /** The pipeline that the file is for, when it was given by name or path. */
  readonly pipeline?: string;
  readonly failures: readonly ScanFailure[];
}

/** Learns the last classifier of a pipeline that can be fitted, and scores it on what is left out of the fit. */
export async function fitClassifier(
  host: StudyHost,
  arm: ArmSource,
  options: FitOptions,
): Promise<FitResult> {
  const plan = await planFit(host, arm, options);
  const { study, classifier, fitter, settings, pipelineName } = plan;
  return withOpenStudy(host, study, options, async (open) => {
    const { samples, scans } = await collectSamples(open, plan);
    const fitted = samples.filter(({ weight }) => weight > 0);
    const lacking = findMissingClass(fitted);
    if (lacking)
      throw new Error(
        `the labels mark no gate as ${lacking}, and a fit needs both classes. Add scans that have some.`,
      );
    const folds = splitIntoFolds(samples, settings.folds);
    const { seed, maxWeatherLost, fitterOptions } = settings;
    const request = {
      samples: fitted,
      classes: REGION_CLASSES,
      description: describeSamples(fitted, study),
      seed,
      maxWeatherLost,
      options: fitterOptions,
    };
    const models = await fitModels(fitter, request, folds, options);
    const scoring = { host, open, scans, arm: study.arms[0], classifier, folds, models };
    const scores = await (study.hasRegions || plan.hasRecipe
      ? scoreWholePipeline(scoring, samples)
      : scoreClassifier(samples, folds, models));
    open.log.reportWarnings();
    const comment = [
      `Made by "echosift fit" for the step "${classifier.node.name}" of pipeline "${pipelineName}".`,
      ...tabulateFitScores(scores).flatMap(({ columns, rows, note }) => [
        '',
        ...table(columns, rows),
        ...(note ? [note] : []),
      ]),
    ];
    const text = models.whole.format(comment.join('\n'));
    const spared = [...open.inputPaths, ...(options.recipe ? [options.recipe] : [])];
    const source = study.arms[0].order.pipeline;
    return {
      output:
        options.output === undefined
          ? undefined
          : saveModel(options.output, fitter, text, spared, options.log),
      ...scores,
      failures: open.log.listFailures(),
      setting: `${classifier.node.name}.${fitter.option}`,
      pipeline: typeof source === 'string' ? source : undefined,
      text,
    };
  });
}

/** The samples that a fit would learn from, and those of weight 0 that it would only score. */
export async function sampleLabels(
  host: StudyHost,
  arm: ArmSource,
  options: FitOptions,
): Promise<StudySample[]> {
  const plan = await planFit(host, arm, options);
  return withOpenStudy(host, plan.study, options, async (open) => (await collectSamples(open, plan)).samples);
}

/** A sector cannot be left out of a run of the whole pipeline, so there the folds score the classifier alone. */
async function scoreWholePipeline(
  scoring: PipelineScoring,
  samples: readonly StudySample[],
): Promise<FitScores> {
  const { folds, models } = scoring;
  if (folds.unit !== 'sector' || folds.folds.length === 0) return scorePipeline(scoring);
  const { sources } = await scorePipeline({ ...scoring, models: { ...models, byFold: [] } });
  return { ...(await scoreClassifier(samples, folds, models)), sources };
}

function describeSamples(samples: readonly StudySample[], { labels }: Study): string {
  const sweepCount = new Set(samples.map(({ file, sweep }) => `${sweep} ${file}`)).size;
  const radarCount = new Set(samples.map(({ radar }) => radar)).size;
  return `Learnt from ${counted(sweepCount, 'sweep')} of ${counted(radarCount, 'radar')}, labelled by ${labels}.`;
}

/** `output` is the file itself if it has the fitter's ending, and otherwise a folder for it. */
function saveModel(
  output: string,
  { fileEnding }: Fitter,
  text: string,
  spared: readonly string[],
  log: FitOptions['log'],
): string {
  const endings = fileEnding === '.yaml' ? ['.yaml', '.yml'] : [fileEnding];
  const isFile = endings.some((ending) => output.toLowerCase().endsWith(ending));
  if (isFile) return writeOutputs(output, { '': text }, spared)[0];
  return writeOutputs(join(output, 'fitted'), { [fileEnding]: text }, spared, (warning) =>
    log?.warn(warning),
  )[0];
}
