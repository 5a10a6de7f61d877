import type { Plugin, Volume } from '@echosift/core';
import { iwrfReader } from './reader.ts';
import type { WriteOptions } from './stored-pulses.ts';

export const plugins: readonly Plugin[] = [iwrfReader];

export { IWRF_ENCODINGS, type IwrfEncoding } from './layout.ts';

/** Writes the I/Q of a volume, a ray at a time. The file appears whole or not at all. */
export async function writeIwrf(path: string, volume: Volume, options: WriteOptions = {}): Promise<void> {
  (await import('./write.ts')).writeVolume(path, volume, options);
}
