import * as z from 'zod';
import { MODEL_DRAFT, REGION } from './requests.ts';

/** The unsaved work that the page keeps in the browser. Keys may be added, and never changed. */
export const STORED_WORK = z.object({
  version: z.literal(1),
  /** The pipeline that the command line named. With another, the page starts from that one. */
  start: z.string(),
  source: z.string(),
  /** The edited text of each pipeline, by its source. */
  pipelines: z.record(z.string(), z.string()),
  models: z.array(
    MODEL_DRAFT.extend({
      saved: z.object({ name: z.string(), path: z.string(), text: z.string() }).optional(),
    }),
  ),
  /** The regions of each scan, where they differ from its regions file. */
  regions: z.record(z.string(), z.array(REGION).readonly()),
});

export type Work = z.output<typeof STORED_WORK>;
