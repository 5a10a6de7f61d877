// The data of a job in Redis. A worker checks all of it.
import { resolve } from 'node:path';
import { isAddress } from '@echosift/bytes';
import * as z from 'zod';

export const JOB_VERSION = 1;

const text = z.string().max(8192);
const digest = z.string().regex(/^[0-9a-f]{64}$/);
const path = text.refine(
  (given) => resolve(given) === given && !given.includes('\0'),
  'wanted an absolute path without "." or ".."',
);
const address = text.refine(isPlainAddress, 'wanted an address without a password or a query');
/** A path, or one of the job's addresses; for a member of an archive, followed by the member's path. */
const inputs = z
  .array(
    text.refine(
      (given) => isAddress(given) || path.safeParse(given).success,
      'wanted an absolute path without "." or ".."',
    ),
  )
  .min(1);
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
  /** Such as `echosift 1.1.0`. Release 1.0.0 did not state it. */
  software: text.optional(),
});

const COMMON = {
  version: z.literal(JOB_VERSION),
  /** The remote files that the inputs are, or are members of. */
  addresses: z.array(address).optional(),
};

const JOB_DATA = z.discriminatedUnion('task', [
  z.strictObject({
    ...COMMON,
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
    ...COMMON,
    task: z.literal('compareScan'),
    arms: z.array(z.strictObject({ name: text, order: ORDER })).min(1),
    labelling: ORDER,
    job: z.strictObject({ inputs, sweeps, shownSweeps: z.int().nonnegative() }),
  }),
]);

export type QueuedOrder = z.output<typeof ORDER>;
export type JobData = z.output<typeof JOB_DATA>;

/** Why this worker cannot take a job. Another worker may. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

function isPlainAddress(given: string): boolean {
  if (given.startsWith('s3://')) return /^s3:\/\/[\w.-]+\/./.test(given);
  if (!/^https?:/.test(given) || !URL.canParse(given)) return false;
  const { origin, pathname } = new URL(given);
  return origin + pathname === given;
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
