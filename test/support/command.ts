import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const ECHOSIFT = join(ROOT, 'dist/echosift.js');

/** Starts a program. `said` grows as it writes, and `ended` gives all that it wrote. */
export function startProgram(program: string, words: readonly string[], options = {}) {
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const said = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      said[stream] += text;
    });
  }
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...said }));
  return { child, said, ended };
}

/** Starts the built command in a folder. */
export const startEchosift = (cwd: string, ...words: string[]) =>
  startProgram(process.execPath, [ECHOSIFT, ...words], { cwd });

export const echosift = (cwd: string, ...words: string[]) => startEchosift(cwd, ...words).ended;

/** Its stdout; throws with all that it said unless it exits with 0. */
export async function succeed(running: ReturnType<typeof echosift>) {
  const { code, stdout, stderr } = await running;
  if (code !== 0) throw new Error(`exit ${code}\n${stdout}\n${stderr}`);
  return stdout;
}

/** The messages of a log of JSON lines. */
export const messagesIn = (stderr: string, level: string) =>
  stderr
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
    .flatMap((entry) => (entry.level === level ? [entry.msg] : []));

/** Every file below a folder but the receipts, by its relative path. */
export function filesBelow(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })) return [];
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1));
  return paths.filter((path) => !path.includes('.echosift')).sort();
}
