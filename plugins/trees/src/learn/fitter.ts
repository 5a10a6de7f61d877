import type { Fitter } from '@echosift/core';
import { makeCopies } from '../copies/make-copies.ts';
import { type LearningOptions, mergeOptions } from './options.ts';

export function createFitter(
  inputs: readonly string[],
  threshold: number,
  learning?: LearningOptions,
): Fitter {
  return {
    option: 'model',
    fileEnding: '.json',
    async fit(request) {
      const { learnModel } = await import('./learn-model.ts');
      return learnModel(request, inputs, threshold, mergeOptions(learning, request.options));
    },
    makeCopies: (scan, { seed, options }) => makeCopies(scan, mergeOptions(learning, options).copies, seed),
  };
}
