import { realpathSync, statSync } from 'node:fs';
import { HOST } from '@echosift/echosift/host/host';
import { pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { type Command, Option } from 'commander';
import { interruptSignal } from '../terminal/interrupt.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { command, flag, repeated, timeFlag, withFlags } from './flags.ts';
import { neededRedisFlag } from './redis-flag.ts';

interface WorkerFlags extends LogFlags {
  readonly redis: string;
  readonly read: readonly string[];
  readonly write?: readonly string[];
  readonly plugin?: readonly string[];
  readonly jobs: number;
  readonly takeover: number;
}

export function workerCommand(): Command {
  return withFlags(
    command('worker', 'run the scans that "submit" has queued', [
      '--redis redis://queue-host --read /shared/archive --write /shared/cleaned',
    ]),
    neededRedisFlag(),
    new Option('--read <dir>', 'a folder whose scans and settings jobs may read; may be repeated')
      .argParser(repeated)
      .makeOptionMandatory(),
    new Option('--write <dir>', 'a folder that jobs may write in; may be repeated').argParser(repeated),
    flag.plugin(),
    flag.jobs(),
    timeFlag('takeover', 'how long this worker may be silent before others take its jobs', 30),
    flag.logging(),
  ).action(work);
}

function realFolder(folder: string): string {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(folder);
  throw new UsageError(`there is no folder "${folder}"`);
}

async function work(flags: WorkerFlags): Promise<void> {
  const { redis, read, write = [], plugin: plugins = [], jobs, takeover: takeoverMs, verbose } = flags;
  const bounds = { readFolders: read.map(realFolder), writeFolders: write.map(realFolder), plugins };
  // A plugin that cannot be loaded is said now, and not with every job.
  await pipelineFor(HOST, { pipeline: READ_ONLY, plugins });
  const [log, { serveQueue }] = await Promise.all([
    openLog(flags),
    import('@echosift/runner/queue/serve-queue'),
  ]);
  const signal = interruptSignal();
  const { isClosed } = await serveQueue({
    host: HOST,
    redis,
    bounds,
    jobs,
    takeoverMs,
    log,
    verbose,
    signal,
  });
  if (!isClosed) process.exit();
}
