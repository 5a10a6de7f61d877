// What the page may ask. The server checks every request against these, and the page checks its stored work.
import * as z from 'zod';

const pair = z.tuple([z.number(), z.number()]).readonly();

export const REGION = z.object({
  class: z.enum([
    'weather',
    'ground_clutter',
    'sea_clutter',
    'biological',
    'interference',
    'noise',
    'not_weather',
  ]),
  name: z.string(),
  sweeps: z.array(z.number()).readonly().optional(),
  azimuthDeg: pair.optional(),
  elevationDeg: pair.optional(),
  rangeM: pair.optional(),
  polygonKm: z.array(pair).readonly().optional(),
});

/** The user's version of the file that a classifier reads: a rule set, or a model such as trees. */
export const MODEL_DRAFT = z.object({
  /** Names the file that it stands in for. */
  origin: z.string(),
  text: z.string(),
  /** Trees take the place of the pipeline's own classifier. */
  isTrees: z.boolean().optional(),
});

const DRAFT = z.object({
  /** A shipped name, or a path. */
  source: z.string(),
  /** Absent until the user edits the pipeline. */
  text: z.string().optional(),
  models: z.array(MODEL_DRAFT),
});

const LABELS = z.array(z.object({ scan: z.string(), regions: z.array(REGION).readonly() }));

export const VIEW_REQUEST = z.object({
  draft: DRAFT,
  /** The pipeline or rule set to compare with. By default it is the draft's source, as saved. */
  other: z.string().optional(),
  scan: z.string(),
  /** By default, the lowest. */
  sweep: z.int().nonnegative().optional(),
  pictures: z.array(z.string()).max(8),
  labels: LABELS,
  /** A point of the sweep's plane, whose gate is to be explained. */
  point: pair.optional(),
  wantsSpreads: z.boolean().optional(),
  /** The parts of earlier answers that the page still has. */
  kept: z.array(z.string()),
});

export const FIT_REQUEST = z.object({
  draft: DRAFT,
  labels: LABELS,
  asTrees: z.boolean().optional(),
  maxWeatherLost: z.number().min(0).max(1).optional(),
});

const TARGET = {
  /** Relative to the output folder. */
  name: z.string(),
  /** The digest of the file that the user has agreed to replace. */
  replace: z.string().optional(),
};

export const SAVE_REQUEST = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('model'), ...TARGET, draft: DRAFT }),
  /** `modelPath` is the saved rule set or model that the pipeline is to name. */
  z.object({ kind: z.literal('pipeline'), ...TARGET, draft: DRAFT, modelPath: z.string().optional() }),
  z.object({ kind: z.literal('regions'), ...TARGET, scan: z.string(), regions: z.array(REGION).readonly() }),
]);

export type ModelDraft = z.output<typeof MODEL_DRAFT>;
export type Draft = z.output<typeof DRAFT>;
export type Labels = z.output<typeof LABELS>;
export type ViewRequest = z.output<typeof VIEW_REQUEST>;
export type FitRequest = z.output<typeof FIT_REQUEST>;
export type SaveRequest = z.output<typeof SAVE_REQUEST>;
