import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError, type ReaderPlugin, type ResultSweep, type WriterPlugin } from '@echosift/core';
import { openSource } from '@echosift/core/engine';
import { parseWrittenOptions } from '../options.ts';
import { readScan } from '../read-scan.ts';
import { type ContractOptions, check, type Trial } from './trial.ts';
import {
  buildMomentSweep,
  buildTrialField,
  SHAPES,
  TRIAL_WAVELENGTH_M,
  takeSnapshot,
} from './trial-sweeps.ts';

const FOREIGN_FILES = {
  'on a file of one byte': Uint8Array.of(7),
  'on a file of text': Buffer.from('These words are not radar data.\n'.repeat(201)),
  'on a file of zeros': new Uint8Array(9001),
};

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'echosift-contract-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function listReaderTrials(plugin: ReaderPlugin, given: ContractOptions): Trial[] {
  const options = given.with as object | undefined;
  async function tryForeign(path: string): Promise<void> {
    const source = await openSource(path);
    try {
      check(!(await plugin.recognises(source)), 'it takes the file for its own format');
    } finally {
      source.close();
    }
    await readScan(plugin, path, { options }).catch((error: unknown) =>
      check(
        error instanceof InputError,
        `wanted an InputError that names the cause, but it threw "${error}"`,
      ),
    );
  }
  return Object.entries(FOREIGN_FILES).map(([name, content]) => ({
    name,
    run: () =>
      inScratchFolder((folder) => {
        writeFileSync(join(folder, 'foreign'), content);
        return tryForeign(join(folder, 'foreign'));
      }),
  }));
}

export function listWriterTrials(plugin: WriterPlugin, given: ContractOptions): Trial[] {
  const options = parseWrittenOptions(plugin, given.with);
  return SHAPES.map((shape) => ({
    name: shape.name,
    async run(): Promise<void> {
      const read = buildMomentSweep(shape);
      const fields = new Map([...read.fields, ['ECHO_CLASS', buildTrialField(shape, 'classes')]]);
      const sweep = { ...read, fields, index: 0, outputs: ['ECHO_CLASS'], decisions: [] };
      const before = takeSnapshot(sweep);
      const write = (): Promise<Uint8Array[]> =>
        inScratchFolder((folder) => writeOnce(plugin, options, sweep, folder));
      const files = await write();
      check(isDeepStrictEqual(takeSnapshot(sweep), before), 'it changed the sweep');
      check(
        isDeepStrictEqual(await write(), files),
        'it wrote other bytes the second time. Leave the clock out.',
      );
    },
  }));
}

async function writeOnce(
  plugin: WriterPlugin,
  options: Record<string, unknown>,
  sweep: ResultSweep,
  folder: string,
): Promise<Uint8Array[]> {
  const paths: string[] = [];
  const writer = await plugin.open(options, {
    scan: { format: 'test', startTimeMs: sweep.geometry.timeMs[0] ?? 0, wavelengthM: TRIAL_WAVELENGTH_M },
    provenance: {
      software: 'echosift',
      pipelineName: 'test',
      pipeline: 'version: 1\n',
      records: '',
      inputs: [],
    },
    createPath: (suffix) => paths[paths.push(join(folder, `scan${suffix}`)) - 1],
    warn: () => {},
    note: () => {},
  });
  await writer.write(sweep);
  await writer.finish();
  check(paths.length > 0, 'it wrote no file');
  return paths.map((path) => readFileSync(path));
}
