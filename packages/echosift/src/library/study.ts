// Each function loads its code on first use, so that a program that only runs pipelines starts quickly.
import type { CompareOptions } from '@echosift/study/compare/compare';
import type { Comparison } from '@echosift/study/compare/comparison';
import type { FitOptions, FitResult } from '@echosift/study/fit/fit';
import type { StudyOptions } from '@echosift/study/options';
import type { ArmSource } from '@echosift/study/plan/arms';
import type { Statistics } from '@echosift/study/stats/stats';
import { createStudyHost } from '../study/host.ts';

export type { ArmSource, CompareOptions, Comparison, FitOptions, FitResult, Statistics, StudyOptions };

interface Written {
  /** The files that were written. There are none without `output`. */
  readonly outputs: readonly string[];
}

/** Scores pipelines or rule sets against labels, and each against the first. A scan that fails is in `failures`. */
export async function compare(
  arms: readonly ArmSource[],
  options: CompareOptions,
): Promise<Comparison & Written> {
  return (await import('../study/compare.ts')).compareAndWrite(arms, options);
}

/** The histograms and quartiles of each input of a pipeline's classifier, on the labelled gates. */
export async function stats(arm: ArmSource, options: StudyOptions): Promise<Statistics & Written> {
  return (await import('@echosift/study/stats/stats')).studyInputs(createStudyHost(), arm, options);
}

/** Learns a pipeline's classifier anew from labels, and scores it on what is left out of the fit. */
export async function fit(arm: ArmSource, options: FitOptions): Promise<FitResult> {
  return (await import('@echosift/study/fit/fit')).fitClassifier(createStudyHost(), arm, options);
}
