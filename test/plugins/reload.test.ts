import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOST } from '@echosift/echosift/host/host';
import '@echosift/echosift/supply-library';
import { expect, it } from 'vitest';
import { ROOT, startProgram, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

// It runs in a plain Node process, since the test runner has a module cache of its own.
const PROGRAM = `
import { writeFileSync } from 'node:fs';
import { createSweep, loadPipeline } from 'echosift';

const sweep = createSweep({ azimuthDeg: [0], elevationDeg: 1, gateSpacingM: 100, fields: { DBZH: [0] } });
const step = (amount) => \`defineStep({ name: 'my/add', description: 'Adds.', inputs: { z: port.field() },
  outputs: { z: port.like('z') }, run: ({ z }) => ({ z: z.values.map((value) => value + part + \${amount}) }) })\`;
const ending = process.argv[2];
const isCommon = ending === 'cjs';
const writePart = (part) => writeFileSync('part.' + ending, (isCommon ? 'exports.part = ' : 'export const part = ') + part);
const writePlugin = (amount) => writeFileSync('plugin.' + ending, isCommon
  ? "const { defineStep, port } = globalThis.library; const { part } = require('./part.cjs'); module.exports = " + step(amount)
  : "import { defineStep, port } from 'echosift'; import { part } from './part." + ending + "'; export default " + step(amount));
globalThis.library = await import('echosift');
const steps = { read: { use: 'read/auto' }, add: { use: 'my/add', in: { z: 'read.DBZH' } } };
const load = () => loadPipeline({ version: 1, plugins: ['./plugin.' + ending], steps, outputs: { OUT: 'add' } });
const pipelines = [];
for (const [part, amount] of [[10, 1], [10, 2], [20, 2], [10, 1]]) {
  writePart(part);
  writePlugin(amount);
  pipelines.push(await load());
}
const runs = await Promise.all(pipelines.map((pipeline) => pipeline.run(sweep)));
console.log(JSON.stringify(runs.map(({ sweeps }) => sweeps[0].fields.get('OUT').values[0])));
`;

it.each(['ts', 'mjs', 'js', 'cjs'])(
  'runs the new code of a .%s plugin after it or its import was edited',
  async (ending) => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/echosift'));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'program.js'), PROGRAM);
    const printed = await succeed(
      startProgram(process.execPath, ['program.js', ending], { cwd: folder }).ended,
    );
    // A pipeline that was loaded earlier keeps the code that it was loaded with.
    expect(JSON.parse(printed)).toEqual([11, 12, 22, 11]);
  },
);

it('has a new digest when a package, or a file named by # or by its full path, has changed', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules/part'), { recursive: true });
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  const parts = ['node_modules/part/inner.js', 'hashed.js', 'absolute.js'];
  for (const part of parts) write(part, 'exports.part = 1;');
  write('node_modules/part/index.js', "module.exports = require('./inner.js');");
  write('package.json', '{ "imports": { "#hashed": "./hashed.js" } }');
  write(
    'plugin.ts',
    `import { part as a } from 'part'; import { part as b } from '#hashed'; import { part as c } from '${join(folder, 'absolute.js')}';
    export default { kind: 'listener', name: 'my/parts', description: [a, b, c].join('') };`,
  );
  const loadings = [await HOST.importPlugins('./plugin.ts', folder)];
  for (const part of parts) {
    write(part, 'exports.part = 2;');
    loadings.push(await HOST.importPlugins('./plugin.ts', folder));
  }
  expect(loadings.map(({ plugins }) => plugins[0].description)).toEqual(['111', '211', '221', '222']);
  expect(new Set(loadings.map(({ digest }) => digest)).size).toBe(4);
  expect(new Set(loadings.map(({ sourceDigest }) => sourceDigest)).size).toBe(1);
  expect(await HOST.importPlugins('./plugin.ts', folder)).toBe(loadings[3]);
});
