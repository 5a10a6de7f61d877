import { setImmediate } from 'node:timers/promises';
import type { FitRequest, FittedModel, Fitter } from '@echosift/core';
import type { StudyOptions } from '../options.ts';
import { type Confusion, TRUTH, toConfusion } from '../scoring/index.ts';
import type { Folds } from './folds.ts';
import type { StudySample } from './sample-scan.ts';

/** A margin up to this counts as a tie, which goes to weather. */
const TIE_MARGIN = 1e-6;
/** A fit yields to the event loop this often, so that it notices an abort and a server stays responsive. */
const YIELD_INTERVAL_MS = 50;

export interface FittedModels {
  readonly whole: FittedModel;
  /** For each fold, the model that was fitted without it. There is none when the rest lack a class. */
  readonly byFold: readonly (FittedModel | undefined)[];
}

/** The class that the samples lack, of the two that a fit needs. */
export function findMissingClass(samples: readonly StudySample[]): 'clutter' | 'weather' | undefined {
  const has = (known: number): boolean => samples.some(({ truth }) => truth.includes(known));
  if (!has(TRUTH.clutter)) return 'clutter';
  return has(TRUTH.weather) || has(TRUTH.core) ? undefined : 'weather';
}

/** Fits on all the samples, and then again without each fold. */
export async function fitModels(
  fitter: Fitter,
  request: Omit<FitRequest, 'progress'>,
  { folds }: Folds,
  { signal, onProgress }: StudyOptions,
): Promise<FittedModels> {
  const total = folds.length + 1;
  let yieldedAtMs = performance.now();
  const reportProgress = async (done: number): Promise<void> => {
    onProgress?.({ unit: 'fits', done, total, skipped: 0 });
    if (performance.now() - yieldedAtMs >= YIELD_INTERVAL_MS) {
      await setImmediate();
      yieldedAtMs = performance.now();
    }
    signal?.throwIfAborted();
  };
  const fit = async (samples: FitRequest['samples'], doneBefore: number): Promise<FittedModel> => {
    await reportProgress(doneBefore);
    return fitter.fit({ ...request, samples, progress: (share) => reportProgress(doneBefore + share) });
  };
  const whole = await fit(request.samples, 0);
  const byFold: (FittedModel | undefined)[] = [];
  for (const index of folds.keys()) {
    const others = folds
      .toSpliced(index, 1)
      .flatMap((fold) => fold.samples)
      .filter(({ weight }) => weight > 0);
    byFold.push(findMissingClass(others) ? undefined : await fit(others, index + 1));
  }
  await reportProgress(total);
  return { whole, byFold };
}

/** Scores the classifier alone, on the samples of scans as they were measured. */
export async function scoreSamples(
  model: FittedModel,
  samples: readonly StudySample[],
): Promise<Confusion[]> {
  const confusions: Confusion[] = [];
  for (const sample of samples.filter(({ copy }) => copy === undefined)) {
    const margins = await model.computeMargins(sample);
    const counts = Object.values(TRUTH).map(() => ({ kept: 0, removed: 0 }));
    sample.truth.forEach((known, gate) => {
      counts[known][margins[gate] > TIE_MARGIN ? 'removed' : 'kept']++;
    });
    confusions.push(
      toConfusion(
        (known) => counts[known].kept,
        (known) => counts[known].removed,
      ),
    );
  }
  return confusions;
}
