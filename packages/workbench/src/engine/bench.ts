import { UsageError } from '@echosift/runner/usage-error';
import { Folders } from '../files/folders.ts';
import { listScans } from '../files/list-scans.ts';
import type { Notice } from '../protocol/answers.ts';
import { OpenScans } from './open-scans.ts';
import { type CommandSettings, Pipelines } from './pipelines.ts';

export interface BenchOptions extends CommandSettings {
  /** Folders and files of scans. */
  readonly inputs: readonly string[];
  /** The folder for new files. By default it is that of the first input. */
  readonly output?: string;
}

/** What the server holds. The user's unsaved work is not here: the page sends it with each request. */
export interface Bench {
  readonly options: BenchOptions;
  readonly folders: Folders;
  readonly pipelines: Pipelines;
  readonly scans: OpenScans;
  readonly notices: readonly Notice[];
}

export async function openBench(options: BenchOptions): Promise<Bench> {
  const folders = new Folders(options.inputs, options.output);
  const pipelines = new Pipelines(folders, options);
  const start = await pipelines.start();
  const { scans, notices } = await listScans(options.inputs, folders, start);
  if (scans.size === 0) {
    const reasons = notices.map(({ text }) => `\n${text}`).join('');
    throw new UsageError(
      `there are no radar files in ${options.inputs.join(', ')}. Name a scan, or a folder of them.${reasons}`,
    );
  }
  return { options, folders, pipelines, scans: new OpenScans(scans, folders), notices };
}
