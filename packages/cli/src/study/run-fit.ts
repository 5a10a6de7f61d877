import { Faults, parseYaml } from '@echosift/core/engine';
import { fit } from '@echosift/echosift/library/study';
import { UsageError } from '@echosift/runner/usage-error';
import { tabulateFitRows, tabulateFitScores, tabulateFolds } from '@echosift/study/fit/fit-tables';
import { printJson, shellWord } from '../terminal/text.ts';
import type { CommandOptions, StudyFlags } from './flags.ts';
import { chooseExitCode, describeFailures, layOutTable, printParagraphs } from './print-tables.ts';

export interface FitFlags extends StudyFlags {
  /** In per cent. */
  readonly maxWeatherLost?: number;
  readonly points?: number;
  readonly option?: readonly string[];
  readonly folds?: number;
  readonly seed?: number;
  readonly recipe?: string;
  readonly data?: string;
}

/** Prints the scores and how to use the fitted file, and returns the exit code. */
export async function runFit(source: string, flags: FitFlags, options: CommandOptions): Promise<number> {
  const { maxWeatherLost, points, option = [], folds, seed, recipe, data } = flags;
  const {
    text: _text,
    setting,
    pipeline = source,
    ...result
  } = await fit(source, {
    ...options,
    maxWeatherLost: maxWeatherLost === undefined ? undefined : maxWeatherLost / 100,
    fitterOptions: {
      ...(points !== undefined && { points }),
      ...Object.fromEntries(option.map(parseOption)),
    },
    folds,
    seed,
    recipe,
    dataFolder: data,
  });
  if (flags.json) printJson(result);
  else
    printParagraphs(
      ...tabulateFitRows(result).map(layOutTable),
      result.groups.length > 0 ? layOutTable(tabulateFolds(result)) : [],
      ...tabulateFitScores(result).map(layOutTable),
      describeFailures(result.failures),
      [
        `wrote ${result.output}. To use it:`,
        `  echosift run SCAN -p ${shellWord(pipeline)} --set ${shellWord(`${setting}=${result.output}`)}`,
      ],
    );
  return chooseExitCode(result.failures);
}

function parseOption(text: string): [name: string, value: unknown] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (value === undefined) throw new UsageError(`--option ${text}: wanted name=value, such as points=5`);
  const faults = new Faults();
  return [name.trim(), (parseYaml(value, { file: `--option ${text}` }, faults) ?? faults.fail()).value];
}
