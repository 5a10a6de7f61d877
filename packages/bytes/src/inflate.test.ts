import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@echosift/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWith } from '../../../test/support/data.ts';
import { scratchFolder } from '../../../test/support/folders.ts';
import { openSource } from './open-source.ts';

const path = join(scratchFolder(), 'file');
const hasTools = ['xz', 'zstd', 'compress'].every((tool) => !spawnSync(tool, ['-V']).error);

const pack = (command: string, input: Uint8Array) =>
  execFileSync('sh', ['-c', command], { input, maxBuffer: 1 << 26, stdio: 'pipe' });

async function unpack(bytes: Uint8Array) {
  writeFileSync(path, bytes);
  const source = await openSource(path);
  const content = Buffer.from(source.read(0, source.sizeBytes));
  source.close();
  return { content, warnings: source.warnings };
}

/** Noise from `levels` values, in runs, so that it compresses by a factor of a few. */
function noise(sizeBytes: number, levels = 16, seed = 1) {
  const bytes = Buffer.alloc(sizeBytes);
  for (let at = 0, state = seed; at < sizeBytes; at++) {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    bytes[at] = state >>> 30 === 0 && at > 0 ? bytes[at - 1] : 65 + ((state >>> 16) % levels);
  }
  return bytes;
}

describeWith('xz, zstd and compress', hasTools)('compressed files', () => {
  const long = Buffer.concat([noise(1_200_000), Buffer.alloc(300_000), noise(900_000, 150)]);

  it.each([
    'xz -0',
    'xz -0 --check=crc32 --block-size=100000',
    'xz -0 --check=none',
    'zstd',
    'zstd --no-check',
    'compress -f',
    'compress -f -b 10',
    'compress -f -b 13',
    'zstd | gzip',
  ])('gives back what "%s" was given', async (command) => {
    const { content, warnings } = await unpack(pack(command, long));
    expect([content.equals(long), warnings]).toEqual([true, []]);
  });

  it('gives back content of any length and variety', async () => {
    const commands = fc.constantFrom('xz -0', 'zstd', 'compress -f', 'compress -f -b 11');
    const contents = fc.tuple(
      fc.integer({ min: 1, max: 30_000 }),
      fc.integer({ min: 1, max: 150 }),
      fc.nat(),
    );
    await fc.assert(
      fc.asyncProperty(commands, contents, async (command, shape) => {
        const given = noise(...shape);
        expect((await unpack(pack(command, given))).content.equals(given)).toBe(true);
      }),
    );
  });

  it.each([
    ['xz -0', Buffer.alloc(8)],
    ['zstd', Buffer.from('502a4d1802000000ffff', 'hex')],
  ])('reads every stream of a file that "%s" wrote in parts', async (command, filler) => {
    const parts = [noise(5000), noise(70_000, 3), noise(1)];
    const { content, warnings } = await unpack(
      Buffer.concat(parts.flatMap((part) => [pack(command, part), filler])),
    );
    expect([content.equals(Buffer.concat(parts)), warnings]).toEqual([true, []]);
  });

  it.each(['xz -0', 'zstd'])('says that a file of "%s" is cut, and gives its start', async (command) => {
    const packed = pack(command, long);
    for (const keptBytes of [packed.length >> 1, packed.length - 1]) {
      const { content, warnings } = await unpack(packed.subarray(0, keptBytes));
      expect(warnings).toEqual([expect.stringContaining('is cut short')]);
      expect(content.equals(long.subarray(0, content.length))).toBe(true);
    }
    const secondIsCut = Buffer.concat([pack(command, noise(100)), packed.subarray(0, 50)]);
    expect((await unpack(secondIsCut)).warnings).toEqual([expect.stringContaining('cut')]);
  });

  it.each(['xz -0', 'zstd'])('never passes a damaged file of "%s" as sound', async (command) => {
    const given = Buffer.concat([noise(3000), Buffer.from(fc.sample(fc.nat(255), { numRuns: 500 }))]);
    const packed = pack(command, given);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 6, max: packed.length - 1 }), fc.nat(7), async (at, bit) => {
        const result = await unpack(
          packed.map((byte, index) => (index === at ? byte ^ (1 << bit) : byte)),
        ).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
        else expect(result.content.equals(given) || result.warnings.length > 0).toBe(true);
      }),
      { numRuns: 150 },
    );
  });

  it('refuses a check that it cannot test, and a zstd window that would take gigabytes', async () => {
    await expect(unpack(pack('xz -0 --check=sha256', noise(100)))).rejects.toThrow(/not supported/);
    await expect(unpack(pack('zstd --long=30', noise(100)))).rejects.toThrow(/window above the limit/);
  });
});
