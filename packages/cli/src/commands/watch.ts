import { statSync } from 'node:fs';
import { quantity } from '@echosift/core';
import { UsageError } from '@echosift/runner/usage-error';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { command, measured, withFlags } from './flags.ts';
import { type RunFlags, runCommand } from './run.ts';

interface WatchFlags extends RunFlags {
  readonly settle: number;
  readonly gather: number;
  readonly poll: number;
}

const LONGEST_WAIT_MS = 24 * 3600_000;

function parseTimeMs(text: string): number {
  const timeMs = Math.round(1000 * measured(quantity.duration())(text));
  if (timeMs > 0 && timeMs <= LONGEST_WAIT_MS) return timeMs;
  throw new InvalidArgumentError('Give a time from 1 ms to 24 h.');
}

/** A flag whose value is in milliseconds. */
export function timeFlag(name: string, description: string, usualS: number): Option {
  return new Option(`--${name} <time>`, description)
    .default(1000 * usualS, `${usualS}s`)
    .argParser(parseTimeMs);
}

export function watchCommand(): Command {
  return withFlags(
    command('watch', 'run a pipeline on each scan that arrives in a folder', [
      'incoming/ -o cleaned/',
      'chunks/ -o cleaned/ --gather 45s',
    ]).argument('<dir...>', 'the folders to watch, at any depth'),
    [...runCommand().options],
    timeFlag('settle', 'how long a file must stay unchanged before it is read', 2),
    timeFlag('gather', 'how long to wait for the next file of a scan in several', 15),
    timeFlag('poll', 'the pause between looks at the folder', 1),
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
  await watchFolders({
    ...batch,
    onStart: undefined,
    settleMs: flags.settle,
    gatherMs: flags.gather,
    pollMs: flags.poll,
  });
  // Being stopped is how a watch ends, so its exit code stays 0.
  report.end(false);
}
