// Random histories of an input folder. A kill is simulated: from a chosen call on, no change reaches the disk.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { runBatch } from '@echosift/echosift';
import fc from 'fast-check';
import { beforeAll, expect, it, vi } from 'vitest';
import { filesBelow } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { describeScan, scanBytes } from './site.fixture.ts';

const life = vi.hoisted(() => ({ changesLeft: Number.POSITIVE_INFINITY }));

vi.mock('node:fs', async (importOriginal) => {
  const real = await importOriginal();
  const mortal = [
    'mkdirSync',
    'writeFileSync',
    'appendFileSync',
    'renameSync',
    'linkSync',
    'rmSync',
    'rmdirSync',
  ].map((name) => [
    name,
    (...words) => {
      if (life.changesLeft-- <= 0) throw new Error('killed');
      return real[name](...words);
    },
  ]);
  return { ...real, ...Object.fromEntries(mortal), fsyncSync() {} };
});

const MOMENT_SETS = [['DBZH'], ['ZDR'], ['RHOHV'], ['DBZH', 'ZDR', 'RHOHV']];
const NAMES = ['noon_a.h5', 'noon_b.h5', 'noon_c.h5', 'noon.h5', 'noon.nc'];
const FOREIGN_NAMES = ['noon.nc', 'noon_a.nc', 'noon_20240601T000100Z.nc'];
const contents = [];

beforeAll(async () => {
  for (const number of [1, 2]) {
    for (const moments of MOMENT_SETS) contents.push(await scanBytes(number, moments));
    contents.push(await scanBytes(number, MOMENT_SETS[3], { elevationsDeg: [0.5] }));
  }
});

const name = fc.constantFrom(...NAMES);
const delivery = fc.record({ does: fc.constant('deliver'), name, content: fc.nat(9) });
const change = fc.oneof(
  { arbitrary: delivery, weight: 4 },
  { arbitrary: fc.record({ does: fc.constant('remove'), name }), weight: 2 },
  fc.record({ does: fc.constant('rename'), name, to: name }),
  fc.record({ does: fc.constant('plant'), name: fc.constantFrom(...FOREIGN_NAMES) }),
);
const round = fc.record({
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  force: fc.boolean(),
  killAfter: fc.option(fc.integer({ min: 2, max: 30 }), { freq: 2 }),
});

/** An output folder, and what the user has put and been given. */
class History {
  readonly root = scratchFolder();
  readonly input = join(this.root, 'in');
  readonly userFiles = new Map<string, Buffer>();
  readonly bestResults = new Set<string>();
  readonly output: string;

  constructor(outputName: string) {
    this.output = join(this.root, outputName);
    for (const folder of [this.input, this.output]) fs.mkdirSync(folder, { recursive: true });
  }

  apply({ does, name, to, content }) {
    const path = join(does === 'plant' ? this.output : this.input, name);
    // What the user overwrites of ours is not ours to keep.
    const put = (target: string, bytes: Buffer) => {
      if (fs.existsSync(target) && !this.userFiles.has(target)) this.bestResults.clear();
      fs.writeFileSync(target, bytes);
      this.userFiles.set(target, bytes);
    };
    if (does === 'deliver') put(path, contents[content]);
    else if (does === 'plant') put(path, Buffer.from('a file of the user'));
    else if (this.userFiles.has(path)) {
      const bytes = this.userFiles.get(path);
      this.userFiles.delete(path);
      if (does === 'rename') {
        put(join(this.input, to), bytes);
        if (to !== name) fs.renameSync(path, join(this.input, to));
      } else fs.rmSync(path);
    }
  }

  async run(force: boolean, killAfter: number | null) {
    life.changesLeft = killAfter ?? Number.POSITIVE_INFINITY;
    await runBatch(this.input, { output: this.output, pipeline: 'convert', jobs: 1, force }).catch(
      (error) => {
        if (life.changesLeft >= 0) throw error;
      },
    );
    life.changesLeft = Number.POSITIVE_INFINITY;
    // A killed process leaves its locks under a process number that is no longer in use.
    for (const lock of filesBelow(this.output).filter((file) => basename(file).startsWith('lock.'))) {
      const path = join(this.output, lock);
      fs.renameSync(path, path.replace(`.${process.pid}.`, '.2147483646.'));
    }
  }

  /** For each output, its gates' moments, such as `scan 1 at 0.5 ZDR`. */
  readOutputs() {
    const paths = filesBelow(this.output).map((file) => join(this.output, file));
    return Promise.all(
      paths.filter((path) => path.endsWith('.nc') && !this.userFiles.has(path)).map(listMoments),
    );
  }
}

const sweepsByContent = new Map();

async function listMoments(path: string) {
  const content = fs.readFileSync(path, 'latin1');
  if (!sweepsByContent.has(content)) sweepsByContent.set(content, await describeScan(path));
  return sweepsByContent.get(content).flatMap((sweep) => {
    const [place, moments] = sweep.split(': ');
    return moments.split(' ').map((moment) => `${place} ${moment}`);
  });
}

const isHeldBy = (outputs: string[][], wanted: string[]) =>
  outputs.some((moments) => wanted.every((moment) => moments.includes(moment)));

it("no history changes a user's file, or loses a scan's best output", async () => {
  const histories = fc.array(round, { minLength: 3, maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom('in', 'out'), histories, async (outputName, rounds) => {
    const history = new History(outputName);
    for (const { changes, force, killAfter } of [...rounds, { changes: [], force: false, killAfter: null }]) {
      for (const each of changes) history.apply(each);
      await history.run(force, killAfter);
      for (const [path, bytes] of history.userFiles)
        expect(fs.readFileSync(path).equals(bytes), path).toBe(true);
      const outputs = await history.readOutputs();
      expect([...history.bestResults].filter((best) => !isHeldBy(outputs, best.split(',')))).toEqual([]);
      for (const moments of outputs) history.bestResults.add(moments.join());
      if (killAfter !== null) continue;
      for (const [path] of [...history.userFiles].filter(([, bytes]) => contents.includes(bytes)))
        expect(isHeldBy(outputs, await listMoments(path)), `${path} has an output`).toBe(true);
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.ECHOSIFT_HISTORIES ?? 30) });
});
