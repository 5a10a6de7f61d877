// What lies in Redis. A worker trusts none of it.
import { resolve } from 'node:path';
import * as z from 'zod';

export const JOB_VERSION = 1;

const text = z.string().max(8192);
const digest = z.string().regex(/^[0-9a-f]{64}$/);
const path = text.refine(
  (given) => resolve(given) === given && !given.includes('\0'),
  'wanted an absolute path without "." or ".."',
);
const inputs = z.array(path).min(1);
const sweeps = z.union([z.enum(['all', 'lowest']), z.array(z.int().nonnegative()).readonly()]);

const ORDER = z.strictObject({
  pipeline: z.union([text, z.record(text, z.unknown())]),
  radar: text.optional(),
  set: z.array(text).optional(),
  formats: z.array(text).readonly().optional(),
  join: z.literal('volume').optional(),
  /** Of the code that the submitter loaded with `--plugin`. They choose among the worker's own. */
  pluginDigests: z.array(digest),
  fingerprint: digest,
});

const version = z.literal(JOB_VERSION);

const JOB_DATA = z.discriminatedUnion('task', [
  z.strictObject({
    version,
    task: z.literal('writeScan'),
    order: ORDER,
    job: z.strictObject({
      inputs,
      stem: path,
      spared: z.array(path),
      sweeps,
      force: z.boolean(),
      outputFolder: path.optional(),
      names: z.array(text).readonly().optional(),
      nameTemplate: text.optional(),
      strict: z.boolean().optional(),
      join: z.literal('volume').optional(),
    }),
  }),
  z.strictObject({
    version,
    task: z.literal('compareScan'),
    arms: z.array(z.strictObject({ name: text, order: ORDER })).min(1),
    labelling: ORDER,
    job: z.strictObject({ inputs, sweeps, shownSweeps: z.int().nonnegative() }),
  }),
]);

export type QueuedOrder = z.output<typeof ORDER>;
export type JobData = z.output<typeof JOB_DATA>;

/** A job that this worker will not do, however often it is asked. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

export function parseJobData(data: unknown): JobData {
  const stated = z.object({ version: z.number() }).safeParse(data).data?.version ?? JOB_VERSION;
  if (stated !== JOB_VERSION)
    throw new Refusal(`it is of version ${stated}, and this echosift knows version ${JOB_VERSION}`);
  const parsed = JOB_DATA.safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path: place, message }] = parsed.error.issues;
  throw new Refusal(`its data is not valid: ${place.join('.') || 'job'}: ${message}`);
}
