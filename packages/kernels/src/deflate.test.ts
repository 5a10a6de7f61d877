import { constants, deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deflateRuns } from './deflate.ts';
import { withScratch } from './scratch.ts';

const deflated = (bytes: Uint8Array) => withScratch((scratch) => deflateRuns(scratch, bytes).slice());
const survives = (bytes: Uint8Array) => inflateSync(deflated(bytes)).equals(bytes);

function noise(count: number, seed: number, shape = (share: number) => 256 * share) {
  let state = seed;
  return Uint8Array.from({ length: count }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return shape((state + 1) / 2 ** 32);
  });
}

it('zlib inflates any mix of runs and noise to what it was', () => {
  const piece = fc.oneof(
    fc.tuple(fc.nat(600), fc.constantFrom(0, 7, 255)).map(([count, byte]) => Buffer.alloc(count, byte)),
    fc.tuple(fc.nat(40), fc.nat()).map(([count, seed]) => noise(count, seed, (share) => 2 * share)),
    fc.tuple(fc.nat(30_000), fc.nat()).map(([count, seed]) => noise(count, seed)),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => survives(Buffer.concat(pieces))),
    { numRuns: 300 },
  );
});

it('takes a run of any length, whatever an earlier call left around it', () => {
  for (let count = 600; count >= 0; count--)
    expect(survives(Buffer.alloc(count, 255)), `${count}`).toBe(true);
  expect(survives(Buffer.alloc(5_000_000, 255))).toBe(true);
});

it('keeps codes to 15 bits when the counts are Fibonacci numbers', () => {
  const counts = [2, 3];
  while (counts.length < 17) counts.push(counts.at(-1) + counts.at(-2));
  const sorted = counts.flatMap((count, index) => Array(count).fill(index + 1));
  // Rare and common bytes take turns, so that none is lost to a run.
  const bytes = Uint8Array.from(sorted, (_, at) => sorted[(at * 4177) % sorted.length]);
  expect(survives(bytes)).toBe(true);
});

it("is within 3 % of zlib's own size on skewed noise", () => {
  const bytes = noise(300_000, 1, (share) => -6 * Math.log(share));
  expect(deflated(bytes).length).toBeLessThan(
    1.03 * deflateSync(bytes, { strategy: constants.Z_RLE }).length,
  );
});
