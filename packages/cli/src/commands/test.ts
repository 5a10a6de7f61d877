import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeAbsence } from '@echosift/core/engine';
import { UsageError } from '@echosift/runner/usage-error';
import type { Command } from 'commander';
import { command } from './flags.ts';

const TEST_ENDING = /\.test\.[cm]?[jt]s$/;

export function testCommand(): Command {
  return command('test', 'run the tests of your plugins, in TypeScript or JavaScript', ['my-filter.test.ts'])
    .argument('[file...]', 'tests written with node:test; by default those in this folder')
    .action(test);
}

async function test(named: readonly string[]): Promise<void> {
  const files = named.length > 0 ? named : readdirSync('.').filter((name) => TEST_ENDING.test(name));
  if (files.length === 0)
    throw new UsageError('this folder has no *.test.ts. "echosift init plugin" makes one.');
  for (const file of files) {
    if (!existsSync(file)) throw new UsageError(`${file}: ${describeAbsence(file)}`);
    if (!TEST_ENDING.test(file))
      throw new UsageError(`${file} is not a test: its name would end in .test.ts`);
  }
  const loader = await (await import('@echosift/echosift/host/loader')).createLoader();
  // node:test runs what these declare, reports on it and sets the exit code.
  for (const file of files) await loader.import(resolve(file));
}
