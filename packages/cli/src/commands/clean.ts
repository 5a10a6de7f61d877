import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RunFlags } from '../batch/run-flags.ts';
import { command, flag, withFlags } from './flags.ts';
import { run, runCommand } from './run.ts';

interface CleanFlags extends RunFlags {
  readonly threshold?: number;
  readonly keepOriginals?: boolean;
}

export function cleanCommand(): Command {
  const ownDefaults: Record<string, Option> = {
    pipeline: flag.pipeline().default('clean'),
    format: flag.format(['auto']),
  };
  return withFlags(
    command('clean', 'keep the weather in radar files, and remove all other echo from every moment', [
      'scan.h5',
      'archive/ -o cleaned/ --format auto,png',
      'scan.h5 --threshold 0.3 --keep-originals',
    ]).argument('<input...>', 'files, folders, archives or addresses; the files of one scan are joined'),
    new Option(
      '--threshold <0..1>',
      'the least probability of weather that is kept: lower loses less weather, higher removes more echo',
    ).argParser(parseProbability),
    new Option('--keep-originals', 'also write each moment as it was, as DBZH_RAW and so on'),
    runCommand().options.map((option) => ownDefaults[option.name()] ?? option),
  ).action(clean);
}

function parseProbability(text: string): number {
  if (/^\d*\.?\d+$/.test(text.trim()) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 1, such as 0.3.');
}

function clean(inputs: readonly string[], flags: CleanFlags): Promise<void> {
  const { threshold, keepOriginals, format = [], set = [] } = flags;
  const settings = [
    ...(format.includes('odim') ? ['writers.odim.version=input'] : []),
    ...(threshold === undefined ? [] : [`classify.threshold=${threshold}`]),
    ...(keepOriginals ? ['mask.originals=true'] : []),
  ];
  return run(inputs, { ...flags, set: [...settings, ...set] });
}
