import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { scratchFolder } from './folders.ts';

const READ_ONLY = { version: 1, steps: { read: { use: 'read/auto' } } };

/** A file, a folder of one scan or a volume, as the engine reads it. */
export const readAny = async (input, options = {}) => (await loadPipeline(READ_ONLY, options)).run(input);

/** Writes the input in a format, and returns the path. */
export async function convertTo(format: string, input, to = join(scratchFolder(), 'scan')) {
  const [path] = await (await loadPipeline(READ_ONLY, { formats: [format] })).write(input, { to });
  return path;
}
