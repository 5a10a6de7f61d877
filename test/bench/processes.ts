import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Cost {
  readonly wallMs: number;
  /** Absent without GNU time. */
  readonly peakMiB?: number;
  readonly stdout: string;
}

const GNU_TIME =
  existsSync('/usr/bin/time') && process.platform === 'linux' ? ['/usr/bin/time', '-f', 'peak %M'] : [];

export const SCRATCH = mkdtempSync(join(tmpdir(), 'echosift-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export const benchFile = (name: string): string => resolve('test/bench', name);
export const node = (...words: string[]): string[] => [process.execPath, ...words];
export const echosift = (...words: string[]): string[] => node(ECHOSIFT, ...words);
const ECHOSIFT = resolve('dist/echosift.js');

export class MissingData extends Error {}

/** The path of a test file. A part that lacks one is skipped. */
export function demandFile(name: string): string {
  const path = resolve(process.env.ECHOSIFT_DATA ?? 'no-data', name);
  if (existsSync(path)) return path;
  throw new MissingData(`needs ${name} in the folder that ECHOSIFT_DATA names`);
}

export function runOnce(command: readonly string[]): Cost {
  const [program, ...words] = [...GNU_TIME, ...command];
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, {
    cwd: SCRATCH,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const wallMs = performance.now() - startMs;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  const [, peakKiB] = /peak (\d+)\n$/.exec(stderr) ?? [];
  return { wallMs, peakMiB: peakKiB ? Number(peakKiB) / 1024 : undefined, stdout };
}

/** The quickest run of each command. They take turns, so that a busy moment falls on all alike. */
export function quickest(runs: number, ...commands: (readonly string[])[]): Cost[] {
  const costs = Array.from({ length: runs }, () => commands.map(runOnce));
  return commands.map((_, index) => findQuickest(costs.map((run) => run[index])));
}

export function findQuickest(costs: readonly Cost[]): Cost {
  return costs.reduce((a, b) => (b.wallMs < a.wallMs ? b : a));
}

/** A Python that can import these modules. */
export function pythonWith(modules: string): string | undefined {
  return ['/usr/bin/python3', 'python3'].find(
    (python) => spawnSync(python, ['-c', `import ${modules}`]).status === 0,
  );
}
