// Whole processes, from the first instruction to the last byte written.
import { copyFileSync, existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchFile, demandFile, echosift, node, quickest, runOnce, SCRATCH } from './processes.ts';
import { compareCost, type Row } from './row.ts';

export const BOXPOL = 'gamic/2014-08-10--182000.ppi.mvol';
export const KLBB = 'nexrad/KLBB20160601_150025_V06';
const BLAINVILLE = 'odim/CASBV_201907302000_0.4.h5';
const TASKSET = '/usr/bin/taskset';

export function readingRows(): Row[] {
  const innerMs = (...words: string[]): number =>
    Math.min(...[1, 2, 3, 4, 5].map(() => Number(runOnce(node(...words)).stdout)));
  const theirsMs = innerMs(benchFile('baselines/read-level-2.cjs'), demandFile(KLBB));
  return ['codes', 'numbers'].map((form) =>
    compareCost(
      `reading KLBB, every field as ${form}`,
      'nexrad-level-2-data',
      innerMs(benchFile('read-volume.mjs'), demandFile(KLBB), form),
      theirsMs,
      5,
    ),
  );
}

/** `times` is how many times faster than real time the pipeline should be. */
export function iqRows(pipeline: string, times: number): Row[] {
  const elevationsDeg = [0.5, 1, 1.5, 2, 2.5, 3];
  const realTimeMs = (1000 * elevationsDeg.length * 360 * 64) / 2000;
  runOnce(
    echosift(
      'simulate',
      'minute',
      '-o',
      '.',
      '--no-truth',
      '--gates',
      '1000',
      '--gate-spacing',
      '75m',
      '--elevations',
      elevationsDeg.join(),
    ),
  );
  const [{ wallMs, peakMiB }] = quickest(3, echosift('run', 'minute.iwrf_ts', '-p', pipeline, '--force'));
  rmSync(join(SCRATCH, 'minute.iwrf_ts'));
  return [
    compareCost(`${pipeline} on I/Q: PRF 2000, 1000 gates`, 'real time', wallMs, realTimeMs, times),
    ...(peakMiB ? [compareCost('  its peak memory', 'the limit', peakMiB, 400, 1, 'MiB')] : []),
  ];
}

/** A folder with one file under many names. */
export function folderOf(name: string, path: string, count: number): string {
  const copy = (index: number): string => join(SCRATCH, name, `scan-${index}`);
  mkdirSync(join(SCRATCH, name));
  copyFileSync(path, copy(0));
  for (let index = 1; index < count; index++) linkSync(copy(0), copy(index));
  return name;
}

export function jobsRows(): Row[] {
  const folder = folderOf('archive', demandFile(BLAINVILLE), 200);
  const command = (jobs: string): string[] =>
    echosift('run', folder, '-p', 'robust', '--force', '--jobs', jobs);
  const [two, one] = quickest(2, command('2'), command('1'));
  const row = compareCost('robust on 200 scans, --jobs 2', '--jobs 1', two.wallMs, one.wallMs, 1.7);
  // Even one job keeps V8's compiler and collector busy on the other core.
  if (!existsSync(TASKSET)) return [row];
  const { wallMs } = runOnce([TASKSET, '-c', '0', ...command('1')]);
  return [
    row,
    {
      ...row,
      work: '  the same',
      baseline: '--jobs 1 held to one core',
      theirs: wallMs,
      target: '',
      met: undefined,
    },
  ];
}

export function startRows(): Row[] {
  const words = ['--help', 'validate'];
  const [bare, ...ours] = quickest(15, node('-e', '0'), ...words.map((word) => echosift(word)));
  return ours.map(({ wallMs }, index) => {
    return {
      work: words[index],
      baseline: 'node -e 0',
      ours: wallMs,
      theirs: bare.wallMs,
      unit: 'ms',
      target: 'within 120 ms',
      met: wallMs - bare.wallMs <= 120,
    };
  });
}

export function compareRows(): Row[] {
  const rules = readFileSync('pipelines/rules/shi-xband.yaml', 'utf8');
  const arms = Array.from({ length: 8 }, (_, arm) => `rules-${arm}.yaml`);
  for (const [arm, name] of arms.entries())
    writeFileSync(join(SCRATCH, name), rules.replace('[10, 15, 45, 70]', `[10, 15, ${45 + arm}, 70]`));
  const compare = (count: number): string[] =>
    echosift('compare', ...arms.slice(0, count), '--input', demandFile(BOXPOL), '--labels', 'doppler-filter');
  const [eight, one] = quickest(5, compare(8), compare(1));
  return [
    {
      work: 'compare of 8 rule sets',
      baseline: 'one rule set',
      ours: eight.wallMs,
      theirs: one.wallMs,
      unit: 'ms',
      target: 'under 2 times',
      met: eight.wallMs < 2 * one.wallMs,
    },
  ];
}
