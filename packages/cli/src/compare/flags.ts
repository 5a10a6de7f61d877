import type { SweepSelection } from '@echosift/core/engine';
import { Option } from 'commander';
import { flag, type PipelineFlags } from '../commands/flags.ts';
import type { LogFlags } from '../terminal/log.ts';

/** Which scans to study, and how they are labelled. */
export interface StudyFlags extends PipelineFlags, LogFlags {
  readonly input?: readonly string[];
  readonly labels?: string;
  readonly clearAir?: readonly string[];
  readonly rain?: readonly string[];
  readonly sweeps: SweepSelection;
  readonly jobs: number;
  /** A folder that is not searched for inputs. */
  readonly output?: string;
}

/** All of `StudyFlags` but the pipeline and the output. `labels` is the default for --input. */
export function studyFlags(labels?: string): Option[] {
  return [
    new Option('--input <input...>', 'files or folders; the files of one scan are joined'),
    new Option(
      '--labels <name|field>',
      'doppler-filter, truth, a labels plugin, or a field of the files',
    ).default(labels),
    new Option('--clear-air <input...>', 'scans whose echo is all clutter'),
    new Option('--rain <input...>', 'scans whose echo is all weather'),
    flag.sweeps('lowest'),
    ...flag.settings(),
    flag.jobs(),
    ...flag.logging(),
  ];
}
