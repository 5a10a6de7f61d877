import { execFileSync } from 'node:child_process';
import fs, { symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { InputError } from '@echosift/model';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../test/support/folders.ts';
import { openSource } from './open-source.ts';

const folder = scratchFolder();

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

function fileWith(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function expectRefusal(path: string, reason: RegExp) {
  const error = await openSource(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.file).toBe(path);
  expect(error.reason).toMatch(reason);
}

function failOpeningWith(code: string) {
  vi.spyOn(fs, 'openSync').mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
  syncBuiltinESMExports();
}

describe('openSource', () => {
  it('reads any part of a plain file, and no further than its end', async () => {
    const path = fileWith('plain', 'abcdef');
    const source = await openSource(path);
    expect([source.sizeBytes, source.localPath(), source.warnings]).toEqual([6, path, []]);
    expect(Buffer.from(source.read(4, 2 ** 40)).toString()).toBe('ef');
    expect(source.read(2 ** 60, 4)).toHaveLength(0);
    expect(source.readInto(3, new Uint8Array(8))).toBe(3);
    for (const offset of [-1, 0.5, Number.NaN]) expect(() => source.read(offset, 2)).toThrow(InputError);
    source.close();
    source.close();
    expect(() => source.read(0, 1)).toThrow(/after it was closed/);
  });

  it('says what a path is when it is not a file with content', async () => {
    symlinkSync('loop', join(folder, 'loop'));
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    await expectRefusal(join(folder, 'absent'), /does not exist/);
    await expectRefusal(join(fileWith('file', 'x'), 'below'), /not a folder/);
    await expectRefusal(folder, /is a folder/);
    await expectRefusal(fileWith('empty', ''), /is empty/);
    await expectRefusal(join(folder, 'loop'), /leads back to itself/);
    await expectRefusal(join(folder, 'pipe'), /not a regular file/);
  });

  it('refuses a file that it may not read', async () => {
    failOpeningWith('EACCES');
    await expectRefusal(join(folder, 'locked'), /permission denied/);
  });

  it.each(['EIO', 'EMFILE', 'ESTALE'])('leaves %s an ordinary error, for a queue to retry', async (code) => {
    failOpeningWith(code);
    const error = await openSource(join(folder, 'any')).catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(error).not.toBeInstanceOf(InputError);
  });
});
