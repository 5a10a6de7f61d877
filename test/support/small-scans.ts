import { join } from 'node:path';
import { echosift, succeed } from './command.ts';

/** A small file of I/Q with rain and clutter, and its truth beside it. Returns its path. */
export async function simulateSmallScan(folder: string, name = 'small') {
  await succeed(
    echosift(
      folder,
      'simulate',
      name,
      '-o',
      '.',
      '--rays',
      '24',
      '--gates',
      '80',
      '--gate-spacing',
      '500m',
      '--pulses',
      '32',
    ),
  );
  return join(folder, `${name}.iwrf_ts`);
}
