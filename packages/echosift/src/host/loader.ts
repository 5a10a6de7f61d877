import { accessSync, constants } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { makeFolder } from '@echosift/core/engine';
import * as testkit from '@echosift/testkit';
import { createJiti, type Jiti } from 'jiti';
import { importLibrary } from './library-import.ts';

/** Loads users' JavaScript and TypeScript with no build step. */
export async function createLoader(): Promise<Jiti> {
  const library = await importLibrary();
  return createJiti(import.meta.url, {
    // So that a plugin needs no node_modules beside it, as when echosift is installed globally.
    virtualModules: { echosift: library, 'echosift/testkit': testkit, zod: library.z },
    // The default is a folder under /tmp, in which another user could leave code.
    fsCache: findCacheFolder() ?? false,
  });
}

/** A service or a container may run as a user without a home. Plugins are then compiled each time. */
function findCacheFolder(): string | undefined {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'echosift');
    if (!isAbsolute(folder)) return undefined;
    makeFolder(folder);
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return undefined;
  }
}
