// The thread of read-ahead.ts. It is bundled by itself, so that it starts quickly.
import { type MessagePort, workerData } from 'node:worker_threads';
import { inflateBzip2 } from '@echosift/kernels';
import { type InflateAnswer, type InflateRequest, JOB_STATE, MAX_AHEAD_RECORD_BYTES } from './inflate-job.ts';

const port: MessagePort = workerData;

port.on('message', ({ id, stream, state }: InflateRequest) => {
  if (Atomics.compareExchange(state, 0, JOB_STATE.free, JOB_STATE.claimed) !== JOB_STATE.free) return;
  try {
    const answer = inflateSoundStream(id, stream);
    if (answer) port.postMessage(answer, [answer.bytes.buffer]);
  } catch {
    // The reader inflates the record itself, and reports what is wrong with it.
  }
  Atomics.store(state, 0, JOB_STATE.done);
  Atomics.notify(state, 0);
});

function inflateSoundStream(id: number, stream: Uint8Array): InflateAnswer | undefined {
  const readInto = (offsetBytes: number, target: Uint8Array): number => {
    const part = stream.subarray(offsetBytes, offsetBytes + target.length);
    target.set(part);
    return part.length;
  };
  let bytes = new Uint8Array(0);
  const { endBytes, fault } = inflateBzip2({ sizeBytes: stream.length, readInto }, (block) => {
    const earlier = bytes;
    if (earlier.length + block.length > MAX_AHEAD_RECORD_BYTES)
      throw new RangeError('the record is too large');
    bytes = new Uint8Array(earlier.length + block.length);
    bytes.set(earlier);
    bytes.set(block, earlier.length);
  });
  return fault ? undefined : { id, bytes, endBytes };
}
