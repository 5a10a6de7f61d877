import type { SweepSelection } from '@echosift/core/engine';
import type { StudyOptions } from '@echosift/study/options';
import { type Command, Option } from 'commander';
import { flag, type PipelineFlags } from '../commands/flags.ts';
import { EXIT } from '../exit.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { type Log, type LogFlags, openLog } from '../terminal/log.ts';
import { clearProgress, progressBar } from '../terminal/progress.ts';

/** The flags that compare, stats and fit share. */
export interface StudyFlags extends PipelineFlags, LogFlags {
  readonly input?: readonly string[];
  readonly labels?: string;
  readonly clearAir?: readonly string[];
  readonly rain?: readonly string[];
  readonly blind?: boolean;
  readonly sweeps: SweepSelection;
  readonly jobs: number;
  readonly output: string;
  readonly json?: boolean;
}

export type CommandOptions = StudyOptions & { readonly log: Log; readonly signal: AbortSignal };

/** All of `StudyFlags` but the pipeline, the output and --json. `labels` is the default for --input. */
export function studyFlags(labels?: string): Option[] {
  return [
    new Option('--input <input...>', 'files or folders; the files of one scan are joined'),
    new Option(
      '--labels <name|field>',
      'a regions file or a folder of them, doppler-filter, truth, a labels plugin, or a field of the files',
    ).default(labels),
    new Option('--clear-air <input...>', 'scans whose echo is all clutter'),
    new Option('--rain <input...>', 'scans whose echo is all weather'),
    new Option('--blind', 'with doppler-filter, show the pipelines only DBTH, ZDR, rhoHV and PhiDP'),
    flag.sweeps().default('lowest', 'those that regions name, or else the lowest'),
    ...flag.settings(),
    flag.jobs(),
    ...flag.logging(),
  ];
}

/** Turns the flags into the library's options, and sets the exit code that `work` returns. */
export async function runStudyCommand(
  command: Command,
  work: (options: CommandOptions) => Promise<number>,
): Promise<void> {
  const flags = command.opts<StudyFlags>();
  const { input, clearAir, rain, blind, radar, set, plugin, jobs, output, verbose } = flags;
  // The library has defaults of its own for these, which depend on the labels and the arms.
  const ifGiven = <Name extends keyof StudyFlags>(name: Name): StudyFlags[Name] | undefined =>
    command.getOptionValueSource(name) === 'default' ? undefined : flags[name];
  const [log, signal] = [await openLog(flags), interruptSignal()];
  const given = { labels: ifGiven('labels'), sweeps: ifGiven('sweeps'), pipeline: ifGiven('pipeline') };
  const options = {
    ...given,
    inputs: input,
    clearAir,
    rain,
    blind,
    radar,
    set,
    plugins: plugin,
    jobs,
    output,
  };
  try {
    process.exitCode = await work({ ...options, verbose, log, signal, onProgress: progressBar(flags.quiet) });
  } catch (error) {
    if (!signal.aborted) throw error;
    log.error('stopped; nothing was written');
    process.exitCode = EXIT.interrupted;
  } finally {
    clearProgress();
  }
}
