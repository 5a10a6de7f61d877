import { inspect } from 'node:util';
import { SettingsError } from '@echosift/core';
import { describeFault } from '@echosift/core/engine';
import { VERSION } from '@echosift/echosift/host/installation';
import { UsageError } from '@echosift/runner/usage-error';
import { Command, CommanderError } from 'commander';
import { COMMANDS } from './commands/index.ts';
import { EXIT } from './exit.ts';
import { counted, printable } from './terminal/text.ts';

export function createProgram(): Command {
  const program = new Command('echosift')
    .description(
      'Weather-radar quality control: YAML pipelines of swappable plugins, from I/Q to clean moments.',
    )
    .version(VERSION)
    .addHelpText('after', '\nExample:\n  echosift clean scan.h5 --format auto,png');
  program.configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) });
  for (const create of COMMANDS) {
    const command = create().option('--verbose', 'say more, and show stack traces').exitOverride();
    command.configureOutput(program.configureOutput());
    program.addCommand(
      command.showHelpAfterError(`"echosift ${command.name()} --help" shows how to use it.`),
    );
  }
  return program.showHelpAfterError('"echosift --help" lists the commands.').exitOverride();
}

export async function runCommandLine(words: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: 'user' });
  } catch (error) {
    process.exitCode = reportError(error, words.includes('--verbose'));
  }
}

/** Returns the exit code. */
function reportError(error: unknown, verbose: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCommand;
  const printError = (line: string): boolean => process.stderr.write(`${printable(line)}\n`);
  if (error instanceof SettingsError) {
    for (const fault of error.faults) printError(withoutPasswords(describeFault(fault)));
    if (error.faults.length > 1) printError(`${counted(error.faults.length, 'fault')}; nothing was run`);
    return EXIT.wrongCommand;
  }
  printError(withoutPasswords(`error: ${error instanceof Error ? error.message : error}`));
  if (verbose) console.error(withoutPasswords(inspect(error)));
  return error instanceof UsageError ? EXIT.wrongCommand : EXIT.failed;
}

/** A wrong word of the command line is quoted back whole, and may be a URL with a password or a signed query. */
function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/)(?!\[user:)\S*@/g, '$1***@').replace(/(:\/\/[^\s?]*\?)[^\s"']+/g, '$1***');
}
