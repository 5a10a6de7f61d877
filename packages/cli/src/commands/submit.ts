import { type Command, Option } from 'commander';
import { EXIT } from '../exit.ts';
import { counted, print, printJson } from '../terminal/text.ts';
import { command, withFlags } from './flags.ts';
import { neededRedisFlag } from './redis-flag.ts';
import { type RunFlags, runCommand } from './run.ts';

interface SubmitFlags extends RunFlags {
  readonly redis: string;
  readonly wait?: boolean;
}

export function submitCommand(): Command {
  return withFlags(
    command('submit', 'queue scans on shared storage for workers on many machines', [
      '/shared/archive -o /shared/cleaned --redis redis://queue-host --wait',
    ]).argument('<input...>', 'files, folders, archives or addresses that the workers can read too'),
    neededRedisFlag(),
    new Option('--wait', 'wait for the workers, and end as "run" does'),
    // The time limit is each worker's own.
    runCommand().options.filter((option) => option.long !== '--timeout'),
  ).action(submit);
}

async function submit(inputs: readonly string[], flags: SubmitFlags): Promise<void> {
  const [{ openBatch }, { submitAndLeave, submitAndWait }] = await Promise.all([
    import('../batch/open-batch.ts'),
    import('@echosift/runner/queue/submit-batch'),
  ]);
  const { batch, report } = await openBatch(inputs, flags);
  if (flags.wait) {
    await submitAndWait({ ...batch, onStart: undefined }, flags.redis);
    process.exitCode = report.end(batch.signal.aborted);
    return;
  }
  const { queued, failed, queueName } = await submitAndLeave(batch, flags.redis);
  if (flags.json) printJson({ summary: { queued, failed } });
  else print(`${counted(queued, 'scan')} queued on ${queueName}`);
  if (batch.signal.aborted) process.exitCode = EXIT.interrupted;
  else process.exitCode = failed > 0 ? EXIT.failed : EXIT.done;
}
