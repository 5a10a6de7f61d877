// Installs and builds when stale, then runs the command, the tests or the benchmarks. Needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
const NOT_SOURCE = /^(node_modules|generated)$|\.(test|fixture)\.ts$/;
const STDERR = 2;
const root = fileURLToPath(new URL('..', import.meta.url));

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function lastChangeMs(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  const sources = readdirSync(path).filter((name) => !NOT_SOURCE.test(name));
  return Math.max(0, ...sources.map((name) => lastChangeMs(join(path, name))));
}

function whenStale(stamp, sources, make) {
  const stampPath = join(root, stamp);
  const changedMs = Math.max(...sources.map((source) => lastChangeMs(join(root, source))));
  if (existsSync(stampPath) && statSync(stampPath).mtimeMs >= changedMs) return;
  make();
  writeFileSync(stampPath, '');
}

// Both report on stderr, so that stdout carries the command's results alone.
const quietly = { stdio: ['ignore', STDERR, STDERR] };

whenStale('node_modules/.installed', ['pnpm-lock.yaml'], () => {
  // npm hands its own flags down as variables; these would make a global or partial install of ours.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|location|prefix|omit|production|dry_run)$/i.test(name),
    ),
  );
  const args = ['--yes', PNPM, 'install', '--frozen-lockfile', '--ignore-scripts', '--reporter=append-only'];
  run('npx', args, { ...quietly, env, shell: process.platform === 'win32' });
});

whenStale('dist/.built', ['packages', 'plugins', 'tools', 'package.json', 'pnpm-lock.yaml'], () =>
  run(process.execPath, ['tools/build.mjs'], quietly),
);

const [task, ...args] = process.argv.slice(2);
if (task === 'start') {
  const command = [join(root, 'dist/echosift.js'), ...(args.length > 0 ? args : ['demo'])];
  run(process.execPath, command, { cwd: process.env.INIT_CWD ?? root });
} else if (task === 'test') {
  run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args]);
} else if (task === 'bench') {
  run(process.execPath, ['tools/bench.mjs', ...args]);
}
