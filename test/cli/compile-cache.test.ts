import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ECHOSIFT, startProgram } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

const folder = scratchFolder();

it('keeps compiled code that the next run accepts, and says nothing of it', async () => {
  const env = { ...process.env, XDG_CACHE_HOME: folder };
  const validate = async () => {
    const { code, stderr } = await startProgram(process.execPath, [ECHOSIFT, 'validate'], { env }).ended;
    expect([code, stderr]).toEqual([0, '']);
    const caches = join(folder, 'echosift');
    return readdirSync(caches).map((name) => statSync(join(caches, name)).ino);
  };
  const first = await validate();
  expect(first).toHaveLength(1);
  // A cache that V8 rejects is replaced by a new file.
  expect(await validate()).toEqual(first);
});
