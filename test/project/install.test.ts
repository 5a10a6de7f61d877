import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { filesBelow, ROOT, startProgram, succeed } from '../support/command.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const INSTALL_TIMEOUT_MS = 900_000;
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];
const NOT_IN_GIT = /(^|\/)(node_modules|dist|generated|echosift-out|\.git)$/;

// As a user's shell has it: npm's own variables would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(INIT_CWD|NODE_PATH|npm_(package|lifecycle)_.*|npm_config_(local_|global_)?prefix)$/i.test(name),
  ),
);
const run = (cwd: string, program: string, ...words: string[]) =>
  succeed(startProgram(program, words, { cwd, env }).ended);

const PROGRAM = `
import { createSweep, defineStep, type Field, loadPipeline, port, z } from 'echosift';
import { checkPlugin } from 'echosift/testkit';

const scale = defineStep({
  name: 'my/scale',
  description: 'Multiplies.',
  options: z.object({ by: z.number().describe('The factor.') }),
  inputs: { field: port.field() },
  outputs: { scaled: port.like('field') },
  run: ({ field }, { by }) => ({ scaled: field.values.map((value) => value * by) }),
});
await checkPlugin(scale, { with: { by: 2 } });

const steps = { scale: { use: 'my/scale', in: { field: 'read.DBZH' }, with: { by: 2 } } };
const pipeline = await loadPipeline({ version: 1, extends: 'paper', steps, outputs: { TWICE: 'scale' } }, { plugins: [scale] });
const sweep = createSweep({ azimuthDeg: 0, elevationDeg: 1, gateSpacingM: 250, fields: { DBZH: [25], RHOHV: [0.98] } });
const { fields } = (await pipeline.run(sweep)).sweeps[0];
const classes: Field | undefined = fields.get('ECHO_CLASS');
console.log(classes?.classes?.find(({ code }) => code === classes.values[0])?.name, fields.get('TWICE')?.values[0]);

// @ts-expect-error The types are real: a choice of sweeps is not any word.
export const wrong = () => pipeline.run(sweep, { sweeps: 'highest' });
`;

async function tarball() {
  const folder = scratchFolder();
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

async function gitUrl() {
  const folder = scratchFolder();
  cpSync(ROOT, folder, { recursive: true, filter: (path) => !NOT_IN_GIT.test(path.slice(ROOT.length)) });
  await run(folder, 'git', 'init', '-q');
  await run(folder, 'git', 'add', '-A');
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-qm',
    'Test',
  );
  return `git+${pathToFileURL(folder)}`;
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_from, source) => {
  const folder = scratchFolder();
  const installed = (...words: string[]) => run(folder, join(folder, 'node_modules/.bin/echosift'), ...words);

  beforeAll(async () => {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await run(folder, 'npm', 'install', ...QUIET, await source());
  }, INSTALL_TIMEOUT_MS);

  it('holds only what users need', () => {
    const held = readdirSync(join(folder, 'node_modules/echosift')).filter((name) => name !== 'node_modules');
    expect(held).toEqual(['LICENSE', 'README.md', 'dist', 'package.json', 'pipelines', 'templates']);
  });

  it('carries the notices of the libraries that it bundles', () => {
    const notices = readFileSync(join(folder, 'node_modules/echosift/dist/licences.txt'), 'utf8');
    for (const name of ['inversify', 'tapable', 'yaml', 'pino', 'zod', 'commander'])
      expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(\\w+\\)\n\n(?!\n)[^]{0,80}Copyright`, 'm'));
  });

  it('runs the demo', async () => {
    expect(await installed('demo', '-o', 'demo')).toContain('simulated');
    expect(filesBelow(join(folder, 'demo'))).toEqual(expect.arrayContaining(['demo.nc', 'demo.png']));
  });

  it('holds the model of clean, and the page of the workbench', async () => {
    await installed('simulate', 'sim', '-o', 'scans', '--rays', '60', '--gates', '120', '--pulses', '16');
    expect(await installed('clean', 'scans/sim.iwrf_ts', '-o', 'cleaned')).toMatch(/^weather +[1-9]/m);
    const words = ['workbench', 'scans', '--port', '0', '--no-open'];
    const server = startProgram(join(folder, 'node_modules/.bin/echosift'), words, { cwd: folder, env });
    try {
      await expect.poll(() => server.said.stdout, { timeout: 120_000 }).toMatch(/token=\S+\s/);
      const [address] = /http:\/\/127\.0\.0\.1\S+/.exec(server.said.stdout);
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
      expect(await (await fetch(new URL(script, address))).text()).toContain('Discard edits');
    } finally {
      server.child.kill();
      await server.ended;
    }
  });

  describeWithData('on a real file', () => {
    it('classifies it', async () => {
      expect(await installed('run', dataPath('odim/CASBV_201907302000_0.4.h5'))).toContain('ground_clutter');
    });
  });

  it('serves a TypeScript program, which type-checks and runs', async () => {
    writeFileSync(join(folder, 'program.ts'), PROGRAM);
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--outDir', 'built'];
    await run(folder, join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'program.ts');
    expect(await run(folder, process.execPath, 'built/program.js')).toBe('weather 50\n');
  });
});

it(
  'installed globally, loads a .ts plugin and a package that lie beside a pipeline',
  async () => {
    const [prefix, folder] = [scratchFolder(), scratchFolder()];
    await run(prefix, 'npm', 'install', '--global', '--prefix', prefix, ...QUIET, await tarball());
    const installed = (...words: string[]) => run(folder, join(prefix, 'bin/echosift'), ...words);
    await installed('init', 'plugin', 'chain/mine');
    const home = join(folder, 'chain/node_modules/radar-extras');
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, 'package.json'), '{ "type": "module", "exports": "./index.js" }');
    writeFileSync(
      join(home, 'index.js'),
      `import { defineAggregator } from 'echosift';
       export const first = defineAggregator({ name: 'aggregator/first', description: 'The first.', combine: ([degree]) => degree });`,
    );
    writeFileSync(
      join(folder, 'chain/chain.yaml'),
      'version: 1\nextends: paper\nplugins: [./mine.ts, radar-extras]\nsteps: { kdp: { use: kdp/mine }, classify: { with: { aggregator: first } } }',
    );
    expect(await installed('validate', 'chain/chain.yaml')).toContain('is a valid pipeline');
    expect(await installed('test', 'chain/mine.test.ts')).toMatch(/pass 2/);
  },
  INSTALL_TIMEOUT_MS,
);
