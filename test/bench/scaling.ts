// Ten times the input: time may grow tenfold, and memory not at all, unless one sweep grows.
import { join } from 'node:path';
import { folderOf } from './commands.ts';
import { echosift, quickest, runOnce, SCRATCH } from './processes.ts';
import type { Row } from './row.ts';

/** The garbage collector lets a longer run's heap grow this much before it works harder. */
const MEMORY_SLACK = 1.25;

function simulated(name: string, sweeps: number, ...flags: string[]): string {
  const elevations = Array.from({ length: sweeps }, (_, sweep) => 0.5 + sweep / 10).join();
  runOnce(echosift('simulate', name, '-o', '.', '--no-truth', '--elevations', elevations, ...flags));
  return `${name}.iwrf_ts`;
}

function asMoments(iq: string): string {
  runOnce(echosift('run', iq, '-p', 'convert', '-o', 'moments'));
  return join('moments', iq.replace('.iwrf_ts', '.nc'));
}

function rowsFor(
  what: string,
  small: string,
  large: string,
  memoryMayGrow = false,
  pipeline = 'robust',
): Row[] {
  const [once, tenfold] = quickest(
    2,
    ...[small, large].map((path) => echosift('run', path, '-p', pipeline, '--force', '--jobs', '1')),
  );
  const row = (work: string, ours: number, theirs: number, unit: Row['unit'], most: number): Row => {
    return {
      work,
      baseline: 'a tenth of them',
      ours,
      theirs,
      unit,
      target: `at most ${most} times`,
      met: ours <= most * theirs,
    };
  };
  return [
    row(`${pipeline} on ${what}`, tenfold.wallMs, once.wallMs, 'ms', 10),
    ...(tenfold.peakMiB && once.peakMiB
      ? [row('  its peak memory', tenfold.peakMiB, once.peakMiB, 'MiB', memoryMayGrow ? 10 : MEMORY_SLACK)]
      : []),
  ];
}

export function scalingRows(): Row[] {
  const few = ['--pulses', '8'];
  const withGates = (count: number): string =>
    asMoments(
      simulated(`gates-${count}`, 1, ...few, '--gates', `${count}`, '--gate-spacing', `${60_000 / count}m`),
    );
  const withSweeps = (count: number): string => asMoments(simulated(`sweeps-${count}`, count, ...few));
  const withPulses = (sweeps: number): string =>
    simulated(`pulses-${sweeps}`, sweeps, '--gates', '100', '--gate-spacing', '600m');
  const oneSweep = join(SCRATCH, withSweeps(1));
  const [fewGates, manyGates] = [500, 5000].map(withGates);
  const [fewSweeps, manySweeps] = [10, 100].map(withSweeps);
  return [
    ...rowsFor('5,000 gates a ray', fewGates, manyGates, true),
    ...rowsFor('5,000 gates a ray', fewGates, manyGates, true, 'clean'),
    ...rowsFor('100 sweeps', fewSweeps, manySweeps),
    // It keeps sweeps from its first reading, up to a limit.
    ...rowsFor('100 sweeps', fewSweeps, manySweeps, true, 'clean'),
    ...rowsFor('1.4 million pulses', withPulses(6), withPulses(60)),
    ...rowsFor('300 files', folderOf('files-30', oneSweep, 30), folderOf('files-300', oneSweep, 300)),
  ];
}
