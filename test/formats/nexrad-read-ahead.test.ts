import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

/** Prints a digest of every field, first from the main thread, which reads ahead, and then from one that does not. */
const PROGRAM = `
import { createHash } from 'node:crypto';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { loadPipeline, packingOf } from '${pathToFileURL(resolve('dist/library.mjs'))}';

const path = workerData ?? process.argv[2];
const digests = [];
await (await loadPipeline('convert')).forEachSweep(path, ({ geometry, fields }) => {
  for (const field of fields.values())
    digests.push([geometry.rayCount, createHash('sha256').update(packingOf(field).codes).digest('hex')]);
});
console.log(JSON.stringify(digests));
if (isMainThread) new Worker(new URL(import.meta.url), { workerData: path });
`;

describeWithData('reading Level II ahead on a second thread', () => {
  it('gives the gates that one thread gives, also around a damaged record', () => {
    const folder = scratchFolder();
    const bytes = readFileSync(dataPath('nexrad/KLBB20160601_150025_V06'));
    bytes[bytes.length >> 1] ^= 0xff;
    writeFileSync(join(folder, 'volume'), bytes);
    writeFileSync(join(folder, 'read.mjs'), PROGRAM);
    const printed = execFileSync(process.execPath, ['read.mjs', 'volume'], { cwd: folder, stdio: 'pipe' });
    const [ahead, alone] = `${printed}`
      .trim()
      .split('\n')
      .map((line): [number, string][] => JSON.parse(line));
    expect(ahead).toEqual(alone);
    // A record holds 120 rays.
    expect(ahead.some(([rayCount]) => rayCount % 360 === 240)).toBe(true);
  });
});
