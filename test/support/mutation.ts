import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@echosift/core';
import { readScan } from '@echosift/testkit';
import { expect } from 'vitest';
import { scratchFolder } from './folders.ts';

/** `ECHOSIFT_MUTATIONS=10000` makes the long run. */
const CASES = Number(process.env.ECHOSIFT_MUTATIONS ?? 150);
const MAX_GATES = 40_000_000;
const TELLING_WORDS = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x7fc00000, 0xffffffff];

function seededBelow(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit: number) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % Math.max(1, limit);
  };
}

/** The same damage for the same seed: cuts, flipped bits, extreme numbers, and spans lost or repeated. */
export function mutate(original: Uint8Array, seed: number) {
  const below = seededBelow(seed);
  const written = [...original.keys()].filter((offset) => original[offset] !== 0);
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    // Most of a small file is padding, so aim near bytes that say something.
    const aim = below(4) ? written[below(written.length)] - below(4) : below(bytes.length);
    const at = Math.max(0, Math.min(aim, bytes.length - 1));
    const kind = below(10);
    if (kind === 0) bytes = bytes.subarray(0, at);
    else if (kind === 1) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(64))]);
    else if (kind === 2) bytes = Buffer.concat([bytes.subarray(0, at + below(64)), bytes.subarray(at)]);
    else if (kind <= 5) bytes[at] ^= 1 << below(8);
    else if (kind === 6) bytes[at] = 0x30 + below(10);
    else {
      const word = Buffer.alloc(4);
      word.writeUInt32LE(TELLING_WORDS[below(TELLING_WORDS.length)]);
      const cut = word.subarray(0, 1 << below(3));
      (below(2) ? cut : cut.reverse()).copy(bytes, at);
    }
  }
  return bytes;
}

function expectSound({ geometry, fields, iq }) {
  const { rayCount, gateCount, azimuthDeg, elevationDeg, timeMs } = geometry;
  expect(rayCount * gateCount).toBeLessThan(MAX_GATES);
  expect([azimuthDeg.length, elevationDeg.length, timeMs.length]).toEqual([rayCount, rayCount, rayCount]);
  for (const field of fields.values()) expect(field.values.length).toBe(rayCount * gateCount);
  for (let ray = 0; iq && ray < rayCount; ray++) {
    iq.withDwell(ray, (dwell) => expect(dwell.h.i.length).toBe(dwell.pulseCount * gateCount));
  }
}

/** Every damaged copy of `original` must give sound sweeps, or an error that names the file and a cause. */
export async function expectToSurviveMutations(reader, original: Uint8Array, options = {}) {
  const path = join(scratchFolder(), 'mutant');
  writeFileSync(path, original);
  expect((await readScan(reader, path, { options })).sweeps.length).toBeGreaterThan(0);
  let refused = 0;
  for (let seed = 0; seed < CASES; seed++) {
    writeFileSync(path, mutate(original, seed));
    try {
      await readScan(reader, path, { options, onSweep: expectSound });
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}: ${error}`, { cause: error });
      expect(error.file, `seed ${seed}`).toBe(path);
      expect(error.reason, `seed ${seed}`).not.toBe('');
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
}
