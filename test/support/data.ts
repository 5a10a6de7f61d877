import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe } from 'vitest';

/** A `describe` whose tests skip, and say why, when something is absent. In CI that is a failure. */
export function describeWith(need: string, present: boolean) {
  if (present) return describe;
  if (process.env.ECHOSIFT_NO_SKIPS) throw new Error(`These tests need ${need}, and may not skip here.`);
  return (name: string, tests: () => void) => {
    process.stderr.write(`skipped: ${name} (needs ${need})\n`);
    describe.skip(name, tests);
  };
}

const folder = process.env.ECHOSIFT_DATA;

export const dataPath = (relative: string) => resolve(folder ?? 'no-data', relative);

export const describeWithData = describeWith(
  'the test files, in the folder that ECHOSIFT_DATA names',
  folder !== undefined && existsSync(folder),
);

/** For tests that need more of the data than the files that docs/testing.md lists first. */
export const describeWithFolders = (...names: string[]) =>
  describeWith(
    `${names.join(' and ')} among the test files`,
    names.every((name) => existsSync(dataPath(name))),
  );

const REFERENCE_FOLDERS = ['expected', 'iq', 'kdp'];

export const hasReferences = REFERENCE_FOLDERS.every((name) => existsSync(dataPath(name)));

export const describeWithReferences = describeWithFolders(...REFERENCE_FOLDERS);
