import type { Fitter } from '@echosift/core';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import type { StudyHost } from '../host.ts';
import type { StudyOptions } from '../options.ts';
import type { ArmSource } from '../plan/arms.ts';
import { planStudy, type Study } from '../plan/plan-study.ts';
import { type Classifier, findFittableClassifiers } from '../plan/scored-outputs.ts';
import { type FitSettings, type Recipe, readRecipe } from './recipe.ts';

export interface FitOptions extends StudyOptions, FitSettings {
  /** The path of a recipe, which takes the place of the scans and labels. Other options overrule its settings. */
  readonly recipe?: string;
  /** The folder that the recipe's paths are relative to. By default it is the recipe's own. */
  readonly dataFolder?: string;
}

export interface FitPlan {
  readonly study: Study;
  readonly pipelineName: string;
  /** The last in the pipeline that can be fitted. */
  readonly classifier: Classifier;
  readonly fitter: Fitter;
  readonly settings: MergedSettings;
  readonly hasRecipe: boolean;
}

const DEFAULT_MAX_FOLDS = 10;

export async function planFit(host: StudyHost, arm: ArmSource, options: FitOptions): Promise<FitPlan> {
  const recipe = readOwnRecipe(options);
  const settings = mergeSettings(recipe, options);
  const study = await planStudy(
    host,
    [arm],
    { ...options, labels: options.labels ?? host.defaultLabels },
    recipe?.sources,
  );
  const pipeline = await pipelineFor(host, study.arms[0].order);
  const classifier = findFittableClassifiers(pipeline.plan()).at(-1);
  const fitter = classifier?.step.fitter;
  if (!classifier || !fitter)
    throw new UsageError(`pipeline "${pipeline.name}" has no classifier that can be fitted`);
  return {
    study,
    pipelineName: pipeline.name,
    classifier,
    fitter,
    settings,
    hasRecipe: recipe !== undefined,
  };
}

function readOwnRecipe({
  recipe,
  dataFolder,
  inputs,
  labels,
  clearAir,
  rain,
  blind,
  sweeps,
}: FitOptions): Recipe | undefined {
  if (recipe === undefined && dataFolder !== undefined)
    throw new UsageError('--data is for the paths of a --recipe');
  if (recipe === undefined) return undefined;
  if (inputs?.length || labels || clearAir?.length || rain?.length || blind || sweeps)
    throw new UsageError('a recipe names its own scans, sweeps and labels: add these to its "sources"');
  return readRecipe(recipe, dataFolder);
}

type MergedSettings = FitSettings & Required<Pick<FitSettings, 'folds' | 'seed' | 'fitterOptions'>>;

function mergeSettings(recipe: FitSettings | undefined, given: FitSettings): MergedSettings {
  const folds = given.folds ?? recipe?.folds ?? DEFAULT_MAX_FOLDS;
  if (folds === 1) throw new UsageError('give 2 or more folds, or 0 to leave nothing out');
  return {
    folds,
    seed: given.seed ?? recipe?.seed ?? 1,
    maxWeatherLost: given.maxWeatherLost ?? recipe?.maxWeatherLost,
    maxGates: given.maxGates ?? recipe?.maxGates,
    fitterOptions: { ...recipe?.fitterOptions, ...given.fitterOptions },
  };
}
