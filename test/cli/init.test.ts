import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ECHOSIFT, echosift, ROOT, startProgram, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { simulateSmallScan } from '../support/small-scans.ts';

const KINDS = readdirSync(join(ROOT, 'templates/plugins'));
const folder = scratchFolder();
let scan: string;

beforeAll(async () => {
  scan = await simulateSmallScan(folder);
  const sweep = {
    azimuthDeg: [0],
    elevationDeg: 1,
    gateSpacingM: 250,
    fields: { DBZH: [20], RHOHV: [0.99] },
  };
  writeFileSync(join(folder, 'scan.json'), JSON.stringify({ sweeps: [sweep] }));
});

/** Runs the commands that `init` tells the user to try. */
async function tryOut(said: string, input: string) {
  const commands = said.split('\n').filter((line) => line.startsWith('  echosift '));
  const script = commands
    .map((line) => line.replace('echosift', '"$0" "$1"').replace('SCAN', input))
    .join(' && ');
  return succeed(startProgram('sh', ['-c', script, process.execPath, ECHOSIFT], { cwd: folder }).ended);
}

it.each(['pipeline', 'rules', 'radar'])('a new %s runs as made', async (what) => {
  const said = await succeed(echosift(folder, 'init', what, `it's my ${what}`));
  expect(await succeed(echosift(folder, 'validate', `it's my ${what}.yaml`))).toContain('is a valid');
  expect(await tryOut(said, scan)).toContain('1 scan done');
});

it.each(KINDS)('a new %s passes its test and runs as made', async (kind) => {
  const said = await succeed(echosift(folder, 'init', 'plugin', `my-${kind}`, '--kind', kind));
  expect(await tryOut(said, kind === 'reader' ? 'scan.json' : scan)).toMatch(/pass 2.*1 scan done/s);
});

it('the templates type-check against the package', async () => {
  const project = scratchFolder();
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/echosift'));
  symlinkSync(join(ROOT, 'node_modules/@types'), join(project, 'node_modules/@types'));
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json') }),
  );
  for (const kind of KINDS) await succeed(echosift(project, 'init', 'plugin', kind, '--kind', kind));
  expect(await succeed(startProgram(join(ROOT, 'node_modules/.bin/tsc'), [], { cwd: project }).ended)).toBe(
    '',
  );
});

it('a failing test fails the command', async () => {
  const own = scratchFolder();
  await succeed(echosift(own, 'init', 'plugin', 'broken'));
  const path = join(own, 'broken.ts');
  writeFileSync(path, readFileSync(path, 'utf8').replace('>> 1] / 2', '>> 1]'));
  expect((await echosift(own, 'test')).code).toBe(1);
});

it('does not write over a file', async () => {
  writeFileSync(join(folder, 'kept.yaml'), 'mine');
  expect(await echosift(folder, 'init', 'pipeline', 'kept')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(join(folder, 'kept.yaml'), 'utf8')).toBe('mine');
});
