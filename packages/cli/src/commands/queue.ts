import type { FailedJob, QueueCounts } from '@echosift/runner/queue/inspect-queue';
import { type Command, Option } from 'commander';
import { EXIT } from '../exit.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { table } from '../terminal/table.ts';
import { counted, groupedDigits, print, printJson } from '../terminal/text.ts';
import { command, flag, withFlags } from './flags.ts';
import { neededRedisFlag } from './redis-flag.ts';

interface QueueFlags extends LogFlags {
  readonly redis: string;
  readonly failed?: boolean;
  readonly retry?: true | readonly string[];
  readonly json?: boolean;
}

const LATEST_FAILURES = 5;

export function queueCommand(): Command {
  return withFlags(
    command('queue', "show the queue's counts and failures, and try failed jobs again", [
      '--redis redis://queue-host',
      '--redis redis://queue-host --failed --json',
      '--redis redis://queue-host --retry',
    ]),
    neededRedisFlag(),
    new Option('--failed', `list every failure, and not only the latest ${LATEST_FAILURES}`),
    new Option('--retry [id...]', 'queue these failed jobs again, or all of them'),
    flag.json(),
    flag.logging(),
  ).action(showQueue);
}

async function showQueue(flags: QueueFlags): Promise<void> {
  const [log, { openJobQueue }, { countJobs, listFailures, retryFailures }] = await Promise.all([
    openLog(flags),
    import('@echosift/runner/queue/job-queue'),
    import('@echosift/runner/queue/inspect-queue'),
  ]);
  const jobs = await openJobQueue(flags.redis, log);
  try {
    const ids =
      flags.retry === true
        ? (await listFailures(jobs)).map(({ id }) => id).reverse()
        : [...new Set(flags.retry)];
    const unknownIds = await retryFailures(jobs, ids);
    for (const id of unknownIds) log.error(`no failed job has the id "${id}"`);
    if (unknownIds.length > 0) process.exitCode = EXIT.failed;
    const retried = ids.length - unknownIds.length;
    const counts = await countJobs(jobs);
    const failures = await listFailures(jobs, flags.failed ? undefined : LATEST_FAILURES);
    if (flags.json) printJson({ counts, failures, retried });
    else {
      if (flags.retry) print(`${counted(retried, 'job')} queued again`, '');
      printQueue(jobs.name, counts, failures);
    }
  } catch (error) {
    throw new Error(`cannot use ${jobs.name}: ${jobs.describe(error)}`);
  } finally {
    jobs.close();
  }
}

function printQueue(name: string, { workers, ...counts }: QueueCounts, failures: readonly FailedJob[]): void {
  const rows = Object.entries(counts).map(([state, count]) => [state, groupedDigits(count)]);
  print(`${name}, ${counted(workers, 'worker')}`, '', ...table(['state', 'jobs'], rows));
  for (const { id, scan, reason, failedAt } of failures) {
    print('', `job ${id} failed at ${failedAt}: ${scan}`, `  ${reason}`);
  }
  const unlisted = counts.failed - failures.length;
  if (unlisted > 0) print('', `--failed lists the other ${groupedDigits(unlisted)}`);
}
