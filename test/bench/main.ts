// npm run bench [-- NAME...]: each figure beside its baseline, measured in the same run.
import { availableParallelism, cpus } from 'node:os';
import { compareRows, iqRows, jobsRows, readingRows, startRows } from './commands.ts';
import { dealiasRows } from './dealias.ts';
import { kernelRows } from './kernels.ts';
import { MissingData } from './processes.ts';
import { releaseRows } from './release.ts';
import type { Row } from './row.ts';
import { scalingRows } from './scaling.ts';
import { workbenchRows } from './workbench.ts';

const BENCHMARKS: Record<string, () => Iterable<Row> | Promise<Row[]>> = {
  release: releaseRows,
  dealias: dealiasRows,
  reading: readingRows,
  kernels: kernelRows,
  iq: () => iqRows('paper', 20),
  jobs: jobsRows,
  start: startRows,
  compare: compareRows,
  scaling: scalingRows,
  workbench: workbenchRows,
};

function line({ work, baseline, ours, theirs, unit, target, met, note }: Row): string {
  const figure = (value: number): string => `${value < 100 ? value.toFixed(1) : Math.round(value)} ${unit}`;
  const ratio =
    theirs === undefined
      ? ''
      : theirs >= ours
        ? `${(theirs / ours).toFixed(2)} times less`
        : `${(ours / theirs).toFixed(2)} times more`;
  const verdict = note ?? (met === undefined ? '' : met ? 'met' : 'missed');
  return `| ${[work, figure(ours), baseline, theirs === undefined ? '' : figure(theirs), ratio, target, verdict].join(' | ')} |`;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown)
  throw new Error(`no benchmark is called "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}`);

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log(
  '| Work | echosift | Baseline | | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- | --- |',
);
for (const name of names) {
  try {
    for (const row of await BENCHMARKS[name]()) console.log(line(row));
  } catch (error) {
    if (!(error instanceof MissingData)) throw error;
    console.log(`| ${name} | | | | | | skipped: ${error.message} |`);
  }
}
