import { realpathSync, statSync } from 'node:fs';
import { HOST } from '@echosift/echosift/host/host';
import { pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { hasStuckThreads } from '@echosift/runner/pool/thread-pool';
import { UsageError } from '@echosift/runner/usage-error';
import { type Command, Option } from 'commander';
import { interruptSignal } from '../terminal/interrupt.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { command, flag, repeated, timeFlag, withFlags } from './flags.ts';
import { type MetricsFlags, metricsFlag, withMonitor } from './metrics-flag.ts';
import { neededRedisFlag } from './redis-flag.ts';
import { DEFAULT_TIMEOUT_S } from './watch.ts';

interface WorkerFlags extends LogFlags, MetricsFlags {
  readonly redis: string;
  readonly read?: readonly string[];
  readonly fetch?: readonly string[];
  readonly write?: readonly string[];
  readonly plugin?: readonly string[];
  readonly jobs: number;
  readonly timeout: number;
  readonly takeover: number;
}

export function workerCommand(): Command {
  const repeatable = (flags: string, description: string): Option =>
    new Option(flags, `${description}; may be repeated`).argParser(repeated);
  return withFlags(
    command('worker', 'run the scans that "submit" has queued', [
      '--redis redis://queue-host --read /shared/archive --write /shared/cleaned',
      '--redis redis://queue-host --fetch s3://radar/2024/ --write /shared/cleaned --metrics 9464',
    ]),
    neededRedisFlag(),
    repeatable('--read <dir>', 'a folder whose scans and settings jobs may read'),
    repeatable('--fetch <address>', 'an s3:// or http(s):// address below which jobs may download'),
    repeatable('--write <dir>', 'a folder that jobs may write in'),
    flag.plugin(),
    flag.jobs(),
    flag.timeout(DEFAULT_TIMEOUT_S),
    timeFlag('takeover', 'how long this worker may be silent before others take its jobs', 30),
    metricsFlag(),
    flag.logging(),
  ).action(work);
}

function realFolder(folder: string): string {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(folder);
  const advice = /^(s3|https?):\/\//i.test(folder) ? '; --fetch allows an address' : '';
  throw new UsageError(`there is no folder "${folder}"${advice}`);
}

async function work(flags: WorkerFlags): Promise<void> {
  const { redis, read = [], fetch: addresses = [], write = [], plugin: plugins = [], jobs, verbose } = flags;
  if (read.length + addresses.length === 0)
    throw new UsageError('say what jobs may read, with --read or --fetch');
  const [log, { serveQueue }, { checkFetchAddress }] = await Promise.all([
    openLog(flags),
    import('@echosift/runner/queue/serve-queue'),
    import('@echosift/runner/queue/bounds'),
  ]);
  addresses.forEach(checkFetchAddress);
  const bounds = {
    readFolders: read.map(realFolder),
    writeFolders: write.map(realFolder),
    addresses,
    plugins,
  };
  // A plugin that cannot be loaded is reported now, and not with every job.
  await pipelineFor(HOST, { pipeline: READ_ONLY, plugins });
  const service = { host: HOST, redis, bounds, jobs, log, verbose, signal: interruptSignal() };
  const { isClosed } = await withMonitor(flags, log, (monitor) =>
    serveQueue({ ...service, monitor, takeoverMs: flags.takeover, timeoutMs: flags.timeout }),
  );
  if (hasStuckThreads()) {
    log.error('a thread is stuck in a system call, so the process has to kill itself');
    process.kill(process.pid, 'SIGKILL');
  }
  if (!isClosed) process.exit();
}
