import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createSweep } from '@echosift/echosift';
import { afterEach, expect } from 'vitest';
import { ECHOSIFT, filesBelow, startProgram, succeed } from '../support/command.ts';
import { convertTo, readAny } from '../support/convert.ts';
import { scratchFolder } from '../support/folders.ts';

const [RAYS, GATES] = [12, 30];
const MOMENTS = { DBZH: 0, ZDR: 1, RHOHV: 0.9, PHIDP: 30 };

/** An ODIM file, by default of two sweeps. Its number is its time in minutes, and the first value of its reflectivity. */
export async function scanBytes(number: number, moments = Object.keys(MOMENTS), options = {}) {
  const { elevationsDeg = [0.5, 1.5], latitudeDeg = 50, radarName, lateS = 0, nominalS = 0 } = options;
  const startTimeMs = Date.UTC(2024, 5, 1) + number * 60_000;
  const timeMs = startTimeMs + 1000 * lateS;
  const valuesOf = (name: string) =>
    Array.from({ length: RAYS * GATES }, (_, gate) => (MOMENTS[name] || number) + (gate % 7) / 100);
  const sweeps = elevationsDeg.map((elevationDeg) =>
    createSweep({
      azimuthDeg: Array.from({ length: RAYS }, (_, ray) => (ray + 0.5) * (360 / RAYS)),
      elevationDeg,
      timeMs,
      gateSpacingM: 250,
      fields: Object.fromEntries(moments.map((name) => [name, valuesOf(name)])),
    }),
  );
  const info = {
    format: 'arrays',
    startTimeMs: startTimeMs + 1000 * nominalS,
    radarName,
    site: { latitudeDeg, longitudeDeg: 7, altitudeM: 100 },
  };
  return readFileSync(await convertTo(options.format ?? 'odim', { info, sweeps }));
}

/** A user's step. For scan N it stalls while `hold-N` exists, and misbehaves as `exit-N` and `fault-N` ask. */
export const PLUGIN = `import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { defineStep, port } from 'echosift';
const sign = (name: string): string => process.env.SITE + '/' + name;
export default defineStep({
  name: 'qc/mine',
  description: 'Adds one.',
  inputs: { field: port.field('dBZ') },
  outputs: { field: port.field('dBZ', 'One more') },
  run({ field }) {
    const number = Math.round(field.values[0]);
    if (existsSync(sign('exit-' + number))) process.exit(0);
    if (existsSync(sign('fault-' + number))) {
      const code = readFileSync(sign('fault-' + number), 'utf8');
      rmSync(sign('fault-' + number));
      throw Object.assign(new Error(code + ': it may pass'), { code, syscall: 'read' });
    }
    if (existsSync(sign('hold-' + number))) writeFileSync(sign('held-' + number), String(process.pid));
    while (existsSync(sign('hold-' + number))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return { field: field.values.map((dbz) => dbz + 1) };
  },
});
`;

const PIPELINE = `version: 1
extends: paper
steps:
  mine: { use: qc/mine, in: { field: moments.DBZH } }
outputs:
  MINE: mine
`;

export const MINE = ['-p', 'mine.yaml', '--plugin', 'mine.ts'];

/** Waits for a condition, however busy the machine is. */
export const until = (read) => expect.poll(read, { timeout: 150_000, interval: 25 });

const started = [];
afterEach(() => {
  for (const { child } of started.splice(0)) child.kill('SIGKILL');
});

/** Starts a program that ends with the test at the latest. */
export function startForTest(program: string, words: string[], options = {}) {
  started.push(startProgram(program, words, options));
  return started.at(-1);
}

/** A working folder with the user's plugin and pipeline, and `scanCount` scans in `in/`. */
export async function openSite(scanCount = 0) {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  const put = (name: string, content: string | Uint8Array = '') => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const options = { cwd: folder, env: { ...process.env, SITE: folder, ECHOSIFT_REDIS: undefined } };
  const start = (...words: string[]) => startForTest(process.execPath, [ECHOSIFT, ...words], options);
  const files = (name: string) => filesBelow(path(name));
  const digest = (name: string) =>
    createHash('sha256')
      .update(readFileSync(path(name)))
      .digest('hex');
  /** Every file's digest, and the name of all else that is neither a receipt nor a plain folder. */
  const contents = (name: string) => ({
    files: Object.fromEntries(files(name).map((file) => [file, digest(join(name, file))])),
    leftovers: readdirSync(path(name), { recursive: true, encoding: 'utf8' }).filter((each) =>
      each.includes('.part'),
    ),
  });
  put('mine.ts', PLUGIN);
  put('mine.yaml', PIPELINE);
  mkdirSync(path('in'));
  for (let number = 1; number <= scanCount; number++)
    put(`in/s${String(number).padStart(2, '0')}.h5`, await scanBytes(number));
  return {
    path,
    put,
    options,
    start,
    files,
    digest,
    contents,
    run: (...words: string[]) => start(...words).ended,
    /** Runs the command after a line of shell, such as `ulimit`. */
    startAfter: (line: string, ...words: string[]) =>
      startForTest('sh', ['-c', `${line}; exec "$@"`, 'sh', process.execPath, ECHOSIFT, ...words], options),
    /** Resolves with the id of the process that has stalled in a scan. */
    async held(number: number) {
      const read = () => existsSync(path(`held-${number}`)) && Number(readFileSync(path(`held-${number}`)));
      await until(read).toBeTruthy();
      return read();
    },
    /** What a batch on `in/` writes when nothing disturbs it. */
    async undisturbed(...words: string[]) {
      await succeed(start('run', 'in', '-o', 'undisturbed', '--jobs', '1', ...words).ended);
      return contents('undisturbed');
    },
  };
}

/** Each sweep of a scan in a few words, such as `scan 4 at 0.5: DBZH ZDR`. */
export async function describeScan(path: string) {
  const { sweeps } = await readAny(path);
  return sweeps.map(({ geometry, fields }) => {
    const number = Math.floor((geometry.timeMs[0] - Date.UTC(2024, 5, 1) + 500) / 60_000);
    const moments = Object.keys(MOMENTS).filter((name) => fields.has(name));
    return `scan ${number} at ${geometry.fixedAngleDeg}: ${moments.join(' ')}`;
  });
}

export const summaryOf = ({ stdout }) => JSON.parse(stdout).summary;
