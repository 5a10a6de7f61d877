// Times our loops, and the C and NumPy programs that do the same work.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Row } from './row.ts';

const BASELINES = 'test/bench/baselines';
/** The last two let the compiler vectorise square roots and comparisons, and change no result. */
const C_FLAGS = ['-O3', '-march=native', '-fno-math-errno', '-fno-trapping-math'];
const PYTHONS = ['/usr/bin/python3', 'python3'];
const ROUNDS = 3;

/** A command line, or why there is none. */
export type Command = readonly string[] | { readonly missing: string };

/** The best CPU time of a few runs, in milliseconds. */
export type Timer = () => number;

export function cProgram(name: string, folder: string): Command {
  if (spawnSync('cc', ['--version']).status !== 0) return { missing: 'no C compiler (cc)' };
  execFileSync('cc', [...C_FLAGS, join(BASELINES, `${name}.c`), '-o', join(folder, name), '-lm']);
  return [join(folder, name)];
}

export function numpyProgram(name: string): Command {
  const python = PYTHONS.find((path) => spawnSync(path, ['-c', 'import numpy']).status === 0);
  return python ? [python, join(BASELINES, `${name}.py`)] : { missing: 'no Python with NumPy' };
}

export function timerOf(runs: number, work: () => void): Timer {
  const once = (): number => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  return () => Math.min(...Array.from({ length: runs }, once));
}

export interface Baseline {
  readonly name: string;
  readonly command: Command;
  /** Those after the paths of the input and the output. */
  readonly args: readonly number[];
  readonly target: string;
  /** The most that our time may be, as a multiple of the baseline's. */
  readonly mostRatio: number;
}

export interface Race {
  /** Our ways to do the work, by what each times. */
  readonly ours: Readonly<Record<string, Timer>>;
  readonly baselines: readonly Baseline[];
  readonly inputPath: string;
  /** Whether a baseline's output is the same as ours. */
  agrees(output: Uint8Array): boolean;
}

/** A row for each of our ways against each baseline. They take turns, so that a busy spell slows them alike. */
export function raceRows({ ours, baselines, inputPath, agrees }: Race): Row[] {
  const outputPath = `${inputPath}.out`;
  const baselineMs = ({ name, command, args }: Baseline): number => {
    if ('missing' in command) return Number.NaN;
    const [program, ...rest] = [...command, inputPath, outputPath, ...args.map(String)];
    const ms = Number(execFileSync(program, rest, { encoding: 'utf8' }));
    if (!agrees(Uint8Array.from(readFileSync(outputPath))))
      throw new Error(`${name} gives other results than ours`);
    return ms;
  };
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: Object.values(ours).map((timer) => timer()),
    theirs: baselines.map(baselineMs),
  }));
  const best = (side: 'ours' | 'theirs', index: number): number =>
    Math.min(...rounds.map((round) => round[side][index]));
  return Object.keys(ours).flatMap((work, way) =>
    baselines.map(({ name, command, target, mostRatio }, index): Row => {
      const row = { work, baseline: name, ours: best('ours', way), unit: 'ms', target } as const;
      if ('missing' in command) return { ...row, note: command.missing };
      const theirs = best('theirs', index);
      return { ...row, theirs, met: row.ours <= mostRatio * theirs };
    }),
  );
}
