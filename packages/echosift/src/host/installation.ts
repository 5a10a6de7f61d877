import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The bundle and the source lie at different depths below the package. */
function findRoot(folder: string): string {
  if (existsSync(join(folder, 'pipelines')) && existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('this installation of echosift lacks its pipelines folder');
  return findRoot(dirname(folder));
}

export const PACKAGE_FOLDER: string = findRoot(dirname(fileURLToPath(import.meta.url)));
export const PIPELINES_FOLDER: string = join(PACKAGE_FOLDER, 'pipelines');
/** What threads load, always from the bundle. */
export const THREADS_FILE: string = join(PACKAGE_FOLDER, 'dist', 'threads.js');
export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version;
export const DEFAULT_PIPELINE = 'paper';
export const DEFAULT_FORMAT = 'cfradial';
