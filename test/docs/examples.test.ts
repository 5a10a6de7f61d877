// Every command and every file in the manual is run, page by page and in order, on simulated scans.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { createProgram } from '../../packages/cli/src/program.ts';
import { ECHOSIFT, echosift, ROOT, startProgram, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));
const SMALL = ['--rays', '60', '--gates', '120', '--gate-spacing', '400m', '--pulses', '32'];
/** These need a server or never end. test/operations and test/workbench run them; here their words are checked. */
const SERVICE = /^echosift (watch|workbench)|--redis/;

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page: string) => [
  ...read(page).matchAll(/^```(sh|yaml|ts)(?: title="(.*)")?\n([\s\S]*?)^```/gm),
];
const scans = scratchFolder();

beforeAll(async () => {
  const simulate = (name: string, into: string, ...flags: string[]) =>
    succeed(echosift(scans, 'simulate', name, '-o', into, ...SMALL, ...flags));
  await Promise.all([
    simulate('scan', '.', '--rays', '360'),
    simulate('pulses', '.'),
    simulate('dry', 'dry', '--scene', 'clear-air'),
    simulate('wet', 'wet', '--scene', 'rain'),
  ]);
  // With a clutter filter, so that the scan has the two reflectivities that labels are made from.
  await succeed(
    echosift(
      scans,
      'run',
      'scan.iwrf_ts',
      '-p',
      'iq-filter',
      '--format',
      'odim',
      '-o',
      'scans',
      '--set',
      'outputs.ECHO_CLASS=null',
    ),
  );
  for (const copy of ['scan.h5', 'six/scan.h5', 'archive/scan.h5', 'dry-days/scan.h5'])
    cpSync(join(scans, 'scans/scan.h5'), join(scans, copy));
  cpSync(join(ROOT, 'pipelines/rules/shi-xband.yaml'), join(scans, 'my-rules.yaml'));
});

function folderFor() {
  const folder = scratchFolder();
  cpSync(scans, folder, { recursive: true, filter: (path) => !path.endsWith('.echosift') });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/echosift'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

async function runCommands(folder: string, text: string) {
  for (const written of text.trim().split('\n')) {
    const line = written.replace(/^npm start --/, 'echosift').replace(/ +#.*/, '');
    if (!line.startsWith('echosift ')) continue;
    if (SERVICE.test(line)) {
      const program = createProgram();
      for (const command of program.commands) command.action(() => {});
      await program.parseAsync(line.split(' ').slice(1), { from: 'user' });
    } else
      await succeed(
        startProgram('sh', ['-c', line.replace('echosift', '"$0" "$1"'), process.execPath, ECHOSIFT], {
          cwd: folder,
        }).ended,
      );
  }
}

async function runYaml(folder: string, name: string) {
  const said = await succeed(echosift(folder, 'validate', name));
  const scan = /\biq\b|moments/.test(readFileSync(join(folder, name), 'utf8')) ? 'scan.iwrf_ts' : 'scan.h5';
  if (said.includes('valid pipeline')) await succeed(echosift(folder, 'run', scan, '-p', name));
}

async function runTypeScript(folder: string, name: string) {
  await succeed(
    startProgram(
      join(ROOT, 'node_modules/.bin/tsc'),
      ['--strict', '--module', 'nodenext', '--target', 'es2023', '--outDir', 'built', name],
      { cwd: folder },
    ).ended,
  );
  await succeed(
    startProgram(process.execPath, [join('built', name.replace(/ts$/, 'js'))], { cwd: folder }).ended,
  );
}

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksOf(page);
  if (blocks.length > 0) {
    it('has examples that run', async () => {
      const folder = folderFor();
      for (const [index, [, language, name = `example-${index}.${language}`, text]] of blocks.entries()) {
        if (language === 'sh') await runCommands(folder, text);
        else {
          writeFileSync(join(folder, name), text);
          await (language === 'yaml' ? runYaml : runTypeScript)(folder, name);
        }
      }
    });
  }

  it('has links that lead somewhere', () => {
    const anchorsOf = (path: string) =>
      [...read(path).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].filter(
      ([, file, anchor]) => {
        const target = file === '' ? page : join(dirname(page), file);
        return (
          !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it('the plugin reference is what the declarations give', async () => {
  await expect(await succeed(echosift(ROOT, 'plugins', '--markdown'))).toMatchFileSnapshot(
    join(ROOT, 'docs/reference.md'),
  );
});
