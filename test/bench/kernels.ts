import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { covarianceRows } from './kernels-covariances.ts';
import { fuzzyRows } from './kernels-fuzzy.ts';
import type { Row } from './row.ts';

/** The SIMD loops against C and NumPy, in CPU time. Throws if their results differ. */
export async function kernelRows(): Promise<Row[]> {
  const folder = await mkdtemp(join(tmpdir(), 'echosift-kernels-'));
  try {
    return [...fuzzyRows(folder), ...covarianceRows(folder)];
  } finally {
    await rm(folder, { recursive: true });
  }
}
