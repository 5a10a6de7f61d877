import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DeflateQueue } from './deflate-queue.ts';

async function deflateAll(chunks: Uint8Array[], end: 'settle' | 'flush') {
  const queue = new DeflateQueue();
  // The threads are used from the second sweep on.
  queue.add(Uint8Array.of(1), () => {});
  queue.flush();
  const streams: Buffer[] = [];
  for (const chunk of chunks) {
    const lent = chunk.slice();
    queue.add(lent, (stream) => streams.push(Buffer.from(stream)));
    lent.fill(99);
  }
  await queue[end]();
  return streams;
}

it('gives the same streams in the same order, whichever thread deflates them', async () => {
  const chunk = fc.uint8Array({ max: 3, minLength: 1, maxLength: 3000, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.array(chunk, { maxLength: 6 }), async (chunks) => {
      const streams = await deflateAll(chunks, 'settle');
      expect(streams.map((stream) => inflateSync(stream).toString('hex'))).toEqual(
        chunks.map((each) => Buffer.from(each).toString('hex')),
      );
      expect(Buffer.concat(await deflateAll(chunks, 'flush')).equals(Buffer.concat(streams))).toBe(true);
    }),
    { numRuns: 20 },
  );
});

it('keeps the order when more is given than may wait', async () => {
  const sizes = [10, 17 << 20, 20];
  const streams = await deflateAll(
    sizes.map((size) => new Uint8Array(size)),
    'settle',
  );
  expect(streams.map((stream) => inflateSync(stream).length)).toEqual(sizes);
});
