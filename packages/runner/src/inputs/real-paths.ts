import { realpathSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { decodeFileName, nativePath } from '@echosift/bytes';

/** The path with its links followed, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return decodeFileName(realpathSync.native(nativePath(path), 'buffer'));
  } catch {
    const parent = resolve(path, '..');
    return parent === resolve(path) ? parent : join(realPathOf(parent), basename(resolve(path)));
  }
}

export function liesWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
