import { homedir } from 'node:os';
import { join } from 'node:path';
import * as testkit from '@echosift/testkit';
import { createJiti, type Jiti } from 'jiti';
import * as library from '../library.ts';

/** Loads users' JavaScript and TypeScript with no build step. */
export function createLoader(): Jiti {
  return createJiti(import.meta.url, {
    // So that a plugin needs no node_modules beside it, as when echosift is installed globally.
    virtualModules: { echosift: library, 'echosift/testkit': testkit, zod: library.z },
    // The default is a folder under /tmp, in which another user could leave code.
    fsCache: join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'echosift'),
  });
}
