// Inflates the coming records of a large file on a second core. The reader waits only for a record that the
// thread has begun, and does all others itself, so a thread that is late or dead changes no result.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import type { Source } from '@echosift/core';
import { type InflateAnswer, type InflateRequest, JOB_STATE, MAX_AHEAD_RECORD_BYTES } from './inflate-job.ts';
import { CONTROL_WORD_BYTES, startsRecord, statedEndBytes } from './signatures.ts';

/** The thread takes about as long to start as a smaller file takes to inflate. */
const MIN_FILE_BYTES = 1 << 20;
/** About two sweeps. */
const AHEAD_RECORDS = 12;
const MAX_WAIT_MS = 2000;
const LIMITS_FILE = '/proc/self/limits';

let thread: { port?: MessagePort } | undefined;
let lastId = 0;

export class ReadAhead {
  private readonly source: Source;
  private readonly port: MessagePort;
  private readonly jobs = new Map<number, Omit<InflateRequest, 'stream'>>();
  private nextBytes = 0;

  /** Undefined where a thread would not help. */
  static open(source: Source): ReadAhead | undefined {
    if (source.sizeBytes < MIN_FILE_BYTES) return undefined;
    thread ??= { port: startThread() };
    return thread.port && new ReadAhead(source, thread.port);
  }

  private constructor(source: Source, port: MessagePort) {
    this.source = source;
    this.port = port;
    // A reading that was given up may have left answers.
    while (receiveMessageOnPort(port));
  }

  /** The record that starts here, if the thread has found it sound. */
  take(startBytes: number): InflateAnswer | undefined {
    const job = this.jobs.get(startBytes);
    for (const earlier of this.jobs.keys()) if (earlier <= startBytes) this.jobs.delete(earlier);
    const isOurs =
      !job || Atomics.compareExchange(job.state, 0, JOB_STATE.free, JOB_STATE.done) === JOB_STATE.free;
    this.sendRecordsAfter(startBytes);
    if (isOurs) return undefined;
    Atomics.wait(job.state, 0, JOB_STATE.claimed, MAX_WAIT_MS);
    for (;;) {
      const answer: InflateAnswer | undefined = receiveMessageOnPort(this.port)?.message;
      if (!answer || answer.id >= job.id) return answer?.id === job.id ? answer : undefined;
    }
  }

  private sendRecordsAfter(startBytes: number): void {
    const { source } = this;
    if (this.nextBytes <= startBytes) this.nextBytes = statedEndBytes(source, startBytes);
    while (
      this.jobs.size < AHEAD_RECORDS &&
      this.nextBytes < source.sizeBytes &&
      startsRecord(source, this.nextBytes)
    ) {
      const streamBytes = this.nextBytes + CONTROL_WORD_BYTES;
      const endBytes = statedEndBytes(source, this.nextBytes);
      const isLengthSound = endBytes === source.sizeBytes || startsRecord(source, endBytes);
      if (!isLengthSound || endBytes - streamBytes > MAX_AHEAD_RECORD_BYTES) return;
      const job = { id: ++lastId, state: new Int32Array(new SharedArrayBuffer(4)) };
      const stream = new Uint8Array(endBytes - streamBytes);
      source.readInto(streamBytes, stream);
      this.port.postMessage({ ...job, stream } satisfies InflateRequest);
      this.jobs.set(this.nextBytes, job);
      this.nextBytes = endBytes;
    }
  }
}

/** The threads of a batch have no core to spare, and under `ulimit -v` one more thread could end the process. */
function startThread(): MessagePort | undefined {
  const script = new URL('inflate-thread.js', import.meta.url);
  if (!isMainThread || availableParallelism() < 2 || !existsSync(script)) return undefined;
  try {
    if (existsSync(LIMITS_FILE) && /^Max address space +\d/m.test(readFileSync(LIMITS_FILE, 'latin1')))
      return undefined;
    const { port1, port2 } = new MessageChannel();
    new Worker(script, { workerData: port2, transferList: [port2], execArgv: [] })
      .on('error', () => {})
      .unref();
    return port1;
  } catch {
    return undefined;
  }
}
