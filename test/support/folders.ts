import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const made: string[] = [];

afterAll(() => {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed after the test file has run. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'echosift-test-'));
  made.push(folder);
  return folder;
}
