import { type DefuzzifierPlugin, defineDefuzzifier } from '@echosift/core';

/** Scores this close are equal, so that rounding decides no class. */
export const TIE_TOLERANCE = 1e-6;

/** The indexes of the highest score and of those that tie with it. */
export function findLeaders(scores: readonly number[]): number[] {
  const best = Math.max(...scores.filter((score) => !Number.isNaN(score)));
  return [...scores.keys()].filter((index) => best - scores[index] <= TIE_TOLERANCE);
}

function chooseHighest(scores: readonly number[], tie: number): number | undefined {
  const tied = findLeaders(scores);
  return tied.includes(tie) ? tie : tied[0];
}

export const DEFUZZIFIERS: readonly DefuzzifierPlugin[] = [
  defineDefuzzifier({
    name: 'defuzzifier/maximum',
    description: 'The class with the highest score.',
    example: 'defuzzifier: maximum',
    kernel: 'maximum',
    choose: (scores, { tie }) => chooseHighest(scores, tie),
  }),
  defineDefuzzifier({
    name: 'defuzzifier/threshold',
    description: 'The best class that scores above the threshold, or else the class without rules.',
    example: `
defuzzifier: threshold
threshold: 0.6`,
    kernel: 'threshold',
    choose: (scores, { tie, otherwise, threshold }) =>
      chooseHighest(Number.isNaN(scores[otherwise]) ? scores : scores.with(otherwise, threshold), tie),
  }),
];
