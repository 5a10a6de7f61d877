// Runs the Python package's own tools. Its tests are the test_*.py files beside this one.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, startProgram, succeed } from '../support/command.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const PACKAGE = join(ROOT, 'packages/python');
const TESTS = join(ROOT, 'test/python');
const MODULES = ['pytest', 'mypy', 'flake8', 'build', 'setuptools', 'wheel', 'xarray', 'netCDF4'];
const FIND_MODULES =
  'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';
const PYTHON = ['/usr/bin/python3', 'python3'].find(
  (python) => spawnSync(python, ['-c', FIND_MODULES, ...MODULES]).status === 0,
);

const runPython = (words: string[], modulePath = join(PACKAGE, 'src')) =>
  succeed(
    startProgram(PYTHON, words, {
      cwd: PACKAGE,
      env: { ...process.env, PYTHONPATH: modulePath, PYTHONDONTWRITEBYTECODE: '1' },
    }).ended,
  );

describeWith(`Python with ${MODULES.join(', ')}`, PYTHON !== undefined)('the Python package', () => {
  it('passes its tests', { timeout: 900_000 }, async () => {
    expect(await runPython(['-m', 'pytest', '-q', '-p', 'no:cacheprovider', TESTS])).toMatch(/\d+ passed/);
  });

  it('passes flake8', async () => {
    expect(await runPython(['-m', 'flake8', '--jobs=1', 'src', TESTS])).toBe('');
  });

  it('passes mypy --strict', async () => {
    expect(await runPython(['-m', 'mypy', '--cache-dir', scratchFolder()])).toMatch(/^Success/);
  });

  it("builds as a typed wheel with the command's version", async () => {
    const folder = scratchFolder();
    cpSync(PACKAGE, folder, { recursive: true });
    await runPython(['-m', 'build', '--wheel', '--no-isolation', folder], '');
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const script =
      'import echosift._memory, importlib.resources as r; print(r.files("echosift").joinpath("py.typed").is_file())';
    const wheel = join(folder, `dist/echosift-${version}-py3-none-any.whl`);
    expect(await runPython(['-c', script], wheel)).toBe('True\n');
  });
});
