import { type Quantity, quantity } from '@echosift/core';
import type { ResolvedPipeline, SweepSelection } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { DEFAULT_FORMAT, DEFAULT_PIPELINE } from '@echosift/echosift/host/installation';
import { FILE_KINDS, fileKind } from '@echosift/runner/file-kinds';
import { type PipelineOrder, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { defaultJobCount } from '@echosift/runner/pool/pool';
import { UsageError } from '@echosift/runner/usage-error';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Log } from '../terminal/log.ts';
import { shellWord } from '../terminal/text.ts';

/** The flags that change the settings of any pipeline. */
export interface SettingFlags {
  readonly radar?: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
}

export interface PipelineFlags extends SettingFlags {
  readonly pipeline: string;
  readonly format?: readonly string[];
  readonly join?: 'volume';
}

const LONGEST_WAIT_MS = 24 * 3600_000;

/** A command whose help ends with examples. */
export function command(name: string, description: string, examples: readonly string[]): Command {
  const lines = examples.map((example) => `  echosift ${name} ${example}`.trimEnd());
  const heading = lines.length > 1 ? 'Examples' : 'Example';
  return new Command(name)
    .description(description)
    .addHelpText('after', `\n${heading}:\n${lines.join('\n')}`);
}

export function withFlags(target: Command, ...options: readonly (Option | Option[])[]): Command {
  for (const option of options.flat()) target.addOption(option);
  return target;
}

export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const wholeNumber =
  (min: number, max: number = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const number = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (number >= min && number <= max) return number;
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };

/** Reads a value with its unit, as a pipeline would. */
export const measured =
  (schema: Quantity) =>
  (text: string): number => {
    const result = schema.safeParse(text);
    if (result.success) return result.data;
    throw new InvalidArgumentError(result.error.issues[0].message);
  };

function parseTimeMs(text: string): number {
  const timeMs = Math.round(1000 * measured(quantity.duration())(text));
  if (timeMs > 0 && timeMs <= LONGEST_WAIT_MS) return timeMs;
  throw new InvalidArgumentError('Give a time from 1 ms to 24 h.');
}

/** A flag whose value is in milliseconds. */
export function timeFlag(name: string, description: string, defaultS?: number): Option {
  const option = new Option(`--${name} <time>`, description).argParser(parseTimeMs);
  return defaultS === undefined ? option : option.default(1000 * defaultS, `${defaultS}s`);
}

function parseSweeps(text: string): SweepSelection {
  const word = text.trim().toLowerCase();
  if (word === 'all' || word === 'lowest') return word;
  if (/^\d+(\s*,\s*\d+)*$/.test(word)) return [...new Set(word.split(',').map(Number))].sort((a, b) => a - b);
  throw new InvalidArgumentError('Give "all", "lowest", or sweep numbers from 0, such as 0,2.');
}

function parseFormats(text: string, earlier: readonly string[]): string[] {
  const given = text.split(',').map((format) => format.trim().toLowerCase());
  return [...new Set([...earlier, ...given])];
}

/** Flags that mean the same in every command that has them. */
export const flag = {
  pipeline: (): Option =>
    new Option('-p, --pipeline <name|file>', 'a shipped pipeline, or a YAML file').default(DEFAULT_PIPELINE),
  radar: (): Option => new Option('--radar <name|file>', "a radar's profile"),
  plugin: (): Option =>
    new Option('--plugin <file|package>', 'load plugins; may be repeated').argParser(repeated),
  settings: (): Option[] => [
    flag.radar(),
    new Option('--set <step.option=value>', 'change a setting; may be repeated').argParser(repeated),
    flag.plugin(),
  ],
  output: (): Option => new Option('-o, --output <dir>', 'the folder to write to').default('echosift-out'),
  format: (formats: readonly string[] = [DEFAULT_FORMAT]): Option =>
    new Option(
      '--format <list>',
      'any of cfradial, cfradial2, odim, png, html, or auto: ODIM for ODIM, else CfRadial',
    )
      .default(formats, formats.join(','))
      .argParser((text, earlier: readonly string[]) =>
        parseFormats(text, earlier === formats ? [] : earlier),
      ),
  sweeps: (selection: SweepSelection = 'all'): Option =>
    new Option('--sweeps <which>', 'all, lowest, or numbers from 0 such as 0,2')
      .default(selection)
      .argParser(parseSweeps),
  jobs: (): Option =>
    new Option('-j, --jobs <n>', 'how many threads to work in')
      .default(defaultJobCount(), 'one for each core')
      .argParser(wholeNumber(1, 1024)),
  timeout: (defaultS?: number): Option =>
    timeFlag('timeout', 'fail a scan that takes longer, such as 90s', defaultS),
  json: (): Option => new Option('--json', 'print the result as JSON'),
  logging: (): Option[] => [
    new Option('-q, --quiet', 'log errors only'),
    new Option('--log <form>', 'the form of the log; by default text on a terminal').choices([
      'text',
      'json',
    ]),
  ],
};

export function pipelineOrder({ pipeline, radar, set, plugin, format, join }: PipelineFlags): PipelineOrder {
  return { pipeline, radar, set, plugins: plugin, formats: format, join };
}

/** Resolves and checks the pipeline that the flags describe. */
export async function pipelineFrom(flags: PipelineFlags, log?: Log): Promise<ResolvedPipeline> {
  const pipeline = await pipelineFor(HOST, pipelineOrder(flags)).catch((error: unknown) => {
    const { kind } = fileKind(HOST, flags.pipeline);
    if (kind === 'pipeline') throw error;
    const { noun, flags: use } = FILE_KINDS[kind];
    throw new UsageError(
      `${flags.pipeline} is a ${noun}, not a pipeline. Give it with ${use}${shellWord(flags.pipeline)}`,
    );
  });
  for (const warning of pipeline.warnings) log?.warn(warning);
  return pipeline;
}
