import type { RegionScores } from '../compare/row-scores.ts';
import {
  type ClassScore,
  type Confusion,
  computeSkill,
  type Skill,
  sumConfusions,
} from '../scoring/index.ts';
import { type FittedModels, scoreSamples } from './cross-validate.ts';
import type { Folds } from './folds.ts';
import type { StudySample } from './sample-scan.ts';

export interface SourceScore extends Skill {
  readonly byLabel: readonly ClassScore[];
  /** Present when the labels are regions. */
  readonly regions?: RegionScores;
}

/** How the whole pipeline does on one source of labels. */
export interface SourceScores {
  readonly labels: string;
  readonly inFit: SourceScore;
  readonly leftOut?: SourceScore;
}

export interface FitScores {
  readonly leftOutUnit: Folds['unit'];
  /** Of the model that is written, on the gates that it was fitted to. */
  readonly inFit: Skill;
  /** Of each fold, by a model that was fitted without it. */
  readonly leftOut: Skill;
  /** One for each fold. */
  readonly groups: readonly { readonly name: string; readonly inFit: Skill; readonly leftOut?: Skill }[];
  /** Present for regions and recipes, where the scores are those of the whole pipeline. */
  readonly sources?: readonly SourceScores[];
}

/** One confusion for each sweep or row of a fold. `leftOut` is empty when no model could be fitted without it. */
export interface FoldConfusions {
  readonly name: string;
  readonly inFit: readonly Confusion[];
  readonly leftOut: readonly Confusion[];
}

export function scoreFold({ name, inFit, leftOut }: FoldConfusions): FitScores['groups'][number] {
  return {
    name,
    inFit: computeSkill(inFit),
    leftOut: leftOut.length > 0 ? computeSkill(leftOut) : undefined,
  };
}

/** The scores of the classifier alone, on the gates that were sampled. */
export async function scoreClassifier(
  samples: readonly StudySample[],
  { unit, folds }: Folds,
  { whole, byFold }: FittedModels,
): Promise<FitScores> {
  const scored: FoldConfusions[] = [];
  for (const [index, { name, samples: own }] of folds.entries()) {
    const model = byFold[index];
    scored.push({
      name,
      inFit: await scoreSamples(whole, own),
      leftOut: model ? await scoreSamples(model, own) : [],
    });
  }
  const inFit = await scoreSamples(whole, samples);
  // Sectors are put together again, so that each sweep or row has one vote.
  const leftOut =
    unit === 'sector'
      ? inFit.map((_, part) => sumConfusions(scored.flatMap((fold) => fold.leftOut[part] ?? [])))
      : scored.flatMap((fold) => fold.leftOut);
  return {
    leftOutUnit: unit,
    inFit: computeSkill(inFit),
    leftOut: computeSkill(leftOut),
    groups: scored.map(scoreFold),
  };
}
