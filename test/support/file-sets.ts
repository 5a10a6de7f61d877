import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAny } from './convert.ts';
import { scratchFolder } from './folders.ts';

/** Reads files that make one scan as the engine does, from a folder in which their names say nothing. */
export function readAsOneScan(files: Uint8Array[]) {
  const folder = scratchFolder();
  for (const [index, bytes] of files.entries()) writeFileSync(join(folder, `file-${index}`), bytes);
  return readAny(folder);
}

export const fixedAngles = ({ sweeps }) =>
  sweeps.map(({ geometry }) => Number(geometry.fixedAngleDeg.toFixed(1)));
