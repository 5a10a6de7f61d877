import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inspectFileStart, openSource } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import { inflateBzip2 } from '@echosift/kernels';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { BZIP2_NEED, bzip2, bzip2Each, hasBzip2 } from '../../packages/bytes/src/bzip2.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { mutate } from '../support/mutation.ts';

const MIB = 2 ** 20;
const CASES = Number(process.env.ECHOSIFT_MUTATIONS ?? 300);
const path = join(scratchFolder(), 'wrapped');
const temporary = scratchFolder();
vi.stubEnv('TMPDIR', temporary);

const noise = (length: number) => createHash('shake128', { outputLength: length }).update('seed').digest();
/** Few values, some far rarer than others, so that codes of many lengths are used. */
const skewed = (length: number) =>
  Buffer.from(noise(length).map((byte, at, all) => (byte * all[at >> 1] * all[at >> 2]) >> 16));
const repeated = (bytes: Buffer, count: number) => Buffer.concat(Array(count).fill(bytes));

function open(bytes: Uint8Array) {
  writeFileSync(path, bytes);
  return openSource(path);
}

async function unwrap(bytes: Uint8Array) {
  const source = await open(bytes);
  const content = Buffer.from(source.read(0, source.sizeBytes));
  source.close();
  return { content, warnings: source.warnings.join('\n') };
}

async function expectWhole(bytes: Uint8Array, original: Uint8Array) {
  const { content, warnings } = await unwrap(bytes);
  expect([content.equals(original), warnings]).toEqual([true, '']);
}

async function expectStart(bytes: Uint8Array, original: Buffer, leastBytes: number, warning: RegExp) {
  const { content, warnings } = await unwrap(bytes);
  expect(content.length).toBeGreaterThanOrEqual(leastBytes);
  expect(content.equals(original.subarray(0, content.length))).toBe(true);
  expect(warnings).toMatch(warning);
}

function flipped(bytes: Buffer, offset: number) {
  const copy = Buffer.from(bytes);
  copy[(offset + copy.length) % copy.length] ^= 0x10;
  return copy;
}

function sharedBehaviour(name: string, compress: (bytes: Uint8Array) => Buffer) {
  const text = skewed(350_000);

  it('joins streams that follow one another, and ignores padding', async () => {
    const parts = [text.subarray(0, 9), Buffer.alloc(0), text.subarray(9)].map((part) => compress(part));
    await expectWhole(Buffer.concat([...parts, Buffer.alloc(512)]), text);
  });

  it('says that there is more behind the padding', async () => {
    const bytes = Buffer.concat([compress(text), Buffer.alloc(8), noise(3 * MIB)]);
    await expectStart(bytes, text, text.length, /bytes after the end/);
  });

  it('gives the start of a cut stream, with a warning', async () => {
    const whole = compress(text);
    await expectStart(whole.subarray(0, whole.length * 0.7), text, 190_000, /is cut short/);
    await expectStart(whole.subarray(0, -2), text, text.length, /is cut short/);
    await expect(unwrap(whole.subarray(0, 12))).rejects.toThrow(/cut short, and nothing in it is whole/);
  });

  it('inflates only the start for a question that needs no more', async () => {
    writeFileSync(path, repeated(compress(Buffer.alloc(MIB, 7)), 9));
    const sizeAfter = (look) =>
      inspectFileStart(path, async (source) => {
        look(source);
        return source.sizeBytes / MIB;
      });
    expect(await sizeAfter((source) => source.read(0, 100))).toBeLessThan(9);
    expect(await sizeAfter((source) => source.read(source.sizeBytes - 4, 4))).toBe(9);
    expect(await sizeAfter((source) => source.readInto(8 * MIB, new Uint8Array(4)))).toBe(9);
    expect(await inspectFileStart(path, async (source) => source.sizeBytes === 9 * MIB || undefined)).toBe(
      true,
    );
  });

  it('refuses an empty stream', async () => {
    await expect(unwrap(compress(Buffer.alloc(0)))).rejects.toThrow(`its ${name} stream is empty`);
  });

  it('refuses to inflate past the limit', async () => {
    const bomb = repeated(compress(Buffer.alloc(8 * MIB)), 129);
    await expect(open(bomb)).rejects.toThrow(/inflates to more than the limit of 1024 MiB/);
  });

  it('never gives wrong bytes in silence, whatever the damage', async () => {
    const original = Buffer.concat([skewed(1500), Buffer.alloc(700, 7)]);
    const whole = compress(original);
    for (let seed = 0; seed < CASES; seed++) {
      const mutant = mutate(whole, seed);
      const found = await unwrap(mutant).catch((error) => {
        expect(error, `seed ${seed}`).toBeInstanceOf(InputError);
      });
      if (!found || found.warnings) continue;
      expect(found.content.equals(original) || found.content.equals(mutant), `seed ${seed}`).toBe(true);
    }
  });
}

describe('gzip', () => {
  sharedBehaviour('gzip', (bytes) => gzipSync(bytes, { level: 1 }));

  it('refuses content that fails its checksum, or has other data after it', async () => {
    const whole = gzipSync(noise(100));
    await expect(open(flipped(whole, 50))).rejects.toThrow(/fails its checksum/);
    await expect(open(Buffer.concat([whole, Buffer.from('<html>')]))).rejects.toThrow(
      /followed by other data/,
    );
  });

  it('removes three layers and no more, and names an archive inside', async () => {
    const thrice = gzipSync(gzipSync(gzipSync(noise(100))));
    await expectWhole(thrice, noise(100));
    await expect(open(gzipSync(thrice))).rejects.toThrow(/limit of 3 times/);
    await expect(open(gzipSync('PK\x03\x04'))).rejects.toThrow(/zip archive/);
  });

  it('inflates all of a small file that holds much, but is within the limit', async () => {
    const source = await open(Buffer.concat([repeated(gzipSync(Buffer.alloc(MIB)), 140), gzipSync('end')]));
    expect(Buffer.from(source.read(140 * MIB, 9)).toString()).toBe('end');
    source.close();
  });

  it('keeps large content in a file that has no name', async () => {
    const large = Buffer.concat([
      repeated(noise(MIB), 17),
      Buffer.alloc(3 * MIB),
      noise(5),
      Buffer.alloc(3 * MIB),
    ]);
    const source = await open(gzipSync(large, { level: 0 }));
    expect(readdirSync(temporary)).toEqual([]);
    expect(large.equals(source.read(0, source.sizeBytes))).toBe(true);
    source.close();
  });

  it('lends a named copy until it is closed, and removes those that a killed process left', async () => {
    const [stale, inUse] = ['stale', 'in-use'].map((name) => join(temporary, `echosift-inflated-${name}`));
    for (const left of [stale, inUse]) writeFileSync(left, '');
    utimesSync(stale, 0, 0);
    const source = await open(gzipSync(noise(MIB + 1)));
    const copy = source.localPath();
    expect(readFileSync(copy).equals(noise(MIB + 1))).toBe(true);
    source.close();
    expect([copy, stale, inUse].map(existsSync)).toEqual([false, false, true]);
  });
});

describeWith(BZIP2_NEED, hasBzip2)('bzip2', () => {
  sharedBehaviour('bzip2', (bytes) => bzip2(bytes, 1));

  it('inflates whatever libbz2 writes', () => {
    const runs = fc.array(
      fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 2, 3, 4, 5, 8, 255, 256, 259, 260, 999)),
      { size: 'medium' },
    );
    const texts = fc
      .sample(runs, 200)
      .map((each) => Buffer.concat(each.map(([byte, length]) => Buffer.alloc(length, byte))));
    texts.push(Buffer.from('ab'.repeat(5000)), skewed(MIB));
    bzip2Each(texts).forEach((stream, index) => {
      const blocks: Buffer[] = [];
      const input = {
        sizeBytes: stream.length,
        readInto: (offset, target) => stream.copy(target, 0, offset),
      };
      expect(inflateBzip2(input, (block) => blocks.push(Buffer.from(block)))).toEqual({
        endBytes: stream.length,
      });
      expect(Buffer.concat(blocks).equals(texts[index])).toBe(true);
    });
  });

  it('reads input larger than its window, and inside gzip', async () => {
    await expectWhole(gzipSync(repeated(bzip2(noise(MIB)), 6), { level: 0 }), repeated(noise(MIB), 6));
  });

  it('keeps the blocks before one that fails its checksum', async () => {
    const [first, second] = bzip2Each([noise(500), noise(600)]);
    const bytes = Buffer.concat([first, flipped(second, 11)]);
    await expectStart(bytes, noise(500), 500, /fails its checksum in the block at byte/);
    await expect(open(flipped(first, -2))).rejects.toThrow(/fails its closing checksum/);
  });
});
