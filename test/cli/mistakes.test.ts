import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSweep } from '@echosift/testkit';
import { beforeAll, expect, it } from 'vitest';
import { createProgram } from '../../packages/cli/src/program.ts';
import { echosift } from '../support/command.ts';
import { convertTo } from '../support/convert.ts';
import { scratchFolder } from '../support/folders.ts';

const folder = scratchFolder();

beforeAll(async () => {
  await convertTo(
    'odim',
    buildSweep({ fields: { DBZH: 30, ZDR: 1, RHOHV: 0.99, PHIDP: 5 } }),
    join(folder, 'scan'),
  );
  writeFileSync(
    join(folder, 'chain.yaml'),
    'version: 1\nextends: paper\nsteps:\n  kdp: { use: kdp/least-sqares }\n',
  );
  writeFileSync(join(folder, 'radar.yaml'), 'version: 1\nwavelength: 5.3\n');
  writeFileSync(join(folder, 'plain.ts'), 'export const answer = 42;');
});

it.each([
  ['rum scan.h5', 2, 'Did you mean run?'],
  ['run scan.h5 --fromat png', 2, 'Did you mean --format?'],
  ['run scan.h5 --format pgn', 2, 'Did you mean "png"?'],
  ['run scna.h5', 1, 'Did you mean "scan.h5"?'],
  ['run', 2, '"echosift run --help" shows how'],
  ['run scan.h5 -p robsut', 2, 'Did you mean "robust"?'],
  ['run scan.h5 -p chain', 2, 'write "chain.yaml"'],
  [
    'run scan.h5 -p chain.yaml',
    2,
    'chain.yaml:4:15: unknown plugin "kdp/least-sqares". Did you mean "kdp/least-squares"?',
  ],
  ['run scan.h5 -p radar.yaml', 2, 'is a radar profile, not a pipeline. Give it with --radar'],
  ['run scan.h5 -p shi-xband', 2, 'is a rule set, not a pipeline. Give it with --set classify.rules='],
  ['run scan.h5 --set kdp.window=2', 2, 'needs a unit'],
  ['run scan.h5 --set kdp.windw=2km', 2, 'Did you mean "window"?'],
  ['run scan.h5 --set window=2km', 2, 'wanted step.option=value'],
  ['run scan.h5 --set kdp.in.phidp=moments.PHIPD', 0, 'did you mean PHIDP?'],
  ['validate --set kdp.in.phidp=moments.PHIPD', 0, 'Did you mean "PHIDP"?'],
  ['run scan.h5 --set kdp.in.phidp=PHIDP', 2, 'as in "read.PHIDP"'],
  ['run scan.h5 --radar radar.yaml', 2, 'radar.yaml:2:13: wavelength: 5.3 needs a unit'],
  ['run scan.h5 --sweeps first', 2, 'Give "all", "lowest", or sweep numbers'],
  ['run scan.h5 --sweeps 1', 1, 'it has 1, numbered from 0'],
  ['run scan.h5 --plugin plain.ts', 2, 'export default defineStep'],
  ['run scan.h5 --plugin no-such-package', 2, 'npm install no-such-package'],
  [
    'worker --read . --write . --redis redis://127.0.0.1:1 --rediss=redis://me:secret@127.0.0.1:1',
    2,
    "'--rediss=redis://***@127.0.0.1:1'",
  ],
  ['explain scan.h5', 2, '--azimuth 135 --range 12km'],
  ['compare paper robust', 2, 'give the scans with --input'],
])('"%s" exits with %d and says what to do', async (line, code, advice) => {
  const outcome = await echosift(folder, ...line.split(' '));
  expect(outcome.stderr.replaceAll('\\"', '"')).toContain(advice);
  expect([outcome.code, outcome.stderr.includes('    at ')]).toEqual([code, false]);
});

it('an output that would have the name of its input gets another, and the input stays', async () => {
  const before = readFileSync(join(folder, 'scan.h5'));
  const { code, stdout } = await echosift(folder, 'run', 'scan.h5', '--format', 'odim', '-o', '.');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/scan_\d{8}T\d{6}Z\.h5/)]);
  expect(readFileSync(join(folder, 'scan.h5')).equals(before)).toBe(true);
});

it('the help of every command has an example', () => {
  const program = createProgram();
  for (const command of [program, ...program.commands]) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\\n  echosift ${command === program ? '' : command.name()}`));
  }
});
