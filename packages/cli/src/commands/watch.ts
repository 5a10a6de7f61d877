import { statSync } from 'node:fs';
import { UsageError } from '@echosift/runner/usage-error';
import type { Command } from 'commander';
import { command, flag, timeFlag, withFlags } from './flags.ts';
import { type MetricsFlags, metricsFlag, withMonitor } from './metrics-flag.ts';
import { type RunFlags, runCommand } from './run.ts';

interface WatchFlags extends RunFlags, MetricsFlags {
  readonly settle: number;
  readonly gather: number;
  readonly poll: number;
}

/** Far above the time of any operational volume, so that only a stuck scan meets it. */
export const DEFAULT_TIMEOUT_S = 600;

export function watchCommand(): Command {
  return withFlags(
    command('watch', 'run a pipeline on each scan that arrives in a folder', [
      'incoming/ -o cleaned/',
      'chunks/ -o cleaned/ --gather 45s',
    ]).argument('<dir...>', 'the folders to watch, at any depth'),
    runCommand().options.map((option) =>
      option.long === '--timeout' ? flag.timeout(DEFAULT_TIMEOUT_S) : option,
    ),
    timeFlag('settle', 'how long a file must stay unchanged before it is read', 2),
    timeFlag('gather', 'how long to wait for the next file of a scan in several', 15),
    timeFlag('poll', 'the pause between looks at the folder', 1),
    metricsFlag(),
  ).action(watch);
}

async function watch(folders: readonly string[], flags: WatchFlags): Promise<void> {
  const wrong = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (wrong !== undefined) throw new UsageError(`there is no folder "${wrong}" to watch`);
  const [{ openBatch }, { watchFolders }] = await Promise.all([
    import('../batch/open-batch.ts'),
    import('@echosift/runner/watch/watcher'),
  ]);
  const { batch, report } = await openBatch(folders, flags);
  await withMonitor(flags, batch.log, (monitor) =>
    watchFolders({
      ...batch,
      monitor,
      onListing: (isSound) => monitor?.setFault(isSound ? undefined : 'a watched folder cannot be listed'),
      onStart: undefined,
      settleMs: flags.settle,
      gatherMs: flags.gather,
      pollMs: flags.poll,
    }),
  );
  // Being stopped is how a watch ends, so its exit code stays 0.
  report.end(false);
}
