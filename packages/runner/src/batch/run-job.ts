import { scanLabel } from '@echosift/core/engine';
import { clearAttempts } from '../outputs/earlier-outputs.ts';
import { describeLostThread } from '../pool/lost-threads.ts';
import type { Pool } from '../pool/pool.ts';
import { failedOutcome, type ScanOutcome } from './outcome.ts';
import { type ScanTaskInput, WRITE_SCAN } from './scan-task.ts';

/** Never throws: a job whose thread dies or runs out of time has failed, and its hidden files are removed. */
export async function runJob(pool: Pool, input: ScanTaskInput): Promise<ScanOutcome> {
  const { job, fingerprint } = input;
  try {
    return await pool.run(WRITE_SCAN, input);
  } catch (error) {
    const outcome = failedOutcome(job.inputs, error);
    // Workers on other machines go on when their submitter stops waiting.
    if (outcome.failure || pool.isLocal) clearAttempts(job.stem, fingerprint);
    if (!outcome.failure) return outcome;
    const message = `${scanLabel(job.inputs)}: ${describeLostThread(error)}`;
    return { ...outcome, failure: { ...outcome.failure, message } };
  }
}
