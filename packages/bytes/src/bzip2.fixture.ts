import { execFileSync, spawnSync } from 'node:child_process';

const PYTHON = '/usr/bin/python3';
const SCRIPT = `
import bz2, sys
for line in sys.stdin: print(bz2.compress(bytes.fromhex(line.strip()), int(sys.argv[1])).hex())`;

export const BZIP2_NEED = `${PYTHON}, to write bzip2`;
export const hasBzip2 = spawnSync(PYTHON, ['-c', 'import bz2']).status === 0;

/** Each part as a stream of its own, written by libbz2. A block holds `level` times 100 kB. */
export function bzip2Each(parts: readonly Uint8Array[], level = 9) {
  const input = parts.map((part) => `${Buffer.from(part).toString('hex')}\n`).join('');
  const lines = execFileSync(PYTHON, ['-c', SCRIPT, String(level)], { input, maxBuffer: 2 ** 28 });
  return lines
    .toString()
    .trim()
    .split('\n')
    .map((line) => Buffer.from(line, 'hex'));
}

export const bzip2 = (bytes: Uint8Array, level = 9) => bzip2Each([bytes], level)[0];
