import { execFileSync, spawnSync } from 'node:child_process';
import { describeWith } from './data.ts';

const hasModules = (python: string) => spawnSync(python, ['-c', 'import netCDF4, h5py']).status === 0;
const PYTHON = ['/usr/bin/python3', 'python3'].find(hasModules);

export const describeWithPython = describeWith('Python with netCDF4 and h5py', PYTHON !== undefined);

/** Runs a script with `np`, `h5py`, `netCDF4` and `args` at hand. What it passes to `give` comes back. */
export function python(script: string, ...args: string[]) {
  const start =
    'import sys, json, numpy as np, h5py, netCDF4\nargs = sys.argv[1:]\ngive = lambda data: print(json.dumps(data))\n';
  const printed = execFileSync(PYTHON, ['-c', start + script, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  return printed === '' ? undefined : JSON.parse(printed);
}
