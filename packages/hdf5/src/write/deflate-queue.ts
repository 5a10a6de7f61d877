import { constants, deflate, deflateSync, type ZlibOptions } from 'node:zlib';

/** Radar data is runs and noise, so only runs are matched. Finishing at once spares a turn of the event loop. */
const OPTIONS: ZlibOptions = { level: 1, strategy: constants.Z_RLE, flush: constants.Z_FINISH };
/** Chunks beyond this are deflated by the calling thread, so that they cannot pile up. */
const MAX_WAITING_BYTES = 16 * 2 ** 20;

interface Entry {
  readonly use: (deflated: Uint8Array) => void;
  bytes: Uint8Array;
  isDeflated: boolean;
}

/** Deflates chunks on zlib's threads. They are handed on in the order given, so a file's bytes never vary. */
export class DeflateQueue {
  private readonly entries: Entry[] = [];
  private readonly running: Promise<void>[] = [];
  /** The first sweep may be the only one. Then threads would cost memory and save no time. */
  private roomBytes = 0;

  /** `bytes` is copied, so the caller may use it again. */
  add(bytes: Uint8Array, use: Entry['use']): void {
    if (bytes.length > this.roomBytes) {
      this.entries.push({ use, bytes: deflateHere(bytes), isDeflated: true });
      return;
    }
    const entry = { use, bytes: new Uint8Array(bytes), isDeflated: false };
    this.entries.push(entry);
    this.roomBytes -= bytes.length;
    this.running.push(deflateInBackground(entry));
  }

  /** Waits for the threads, and hands on every chunk. */
  async settle(): Promise<void> {
    await Promise.all(this.running);
    this.flush();
  }

  /** Hands on every chunk now, and deflates here what the threads have not given back. */
  flush(): void {
    this.running.length = 0;
    if (this.entries.length > 0) this.roomBytes = MAX_WAITING_BYTES;
    for (const { use, bytes, isDeflated } of this.entries.splice(0))
      use(isDeflated ? bytes : deflateHere(bytes));
  }
}

/** One output buffer with room to spare saves zlib's wrapper from making and joining many. */
function deflateHere(bytes: Uint8Array): Uint8Array {
  return deflateSync(bytes, { ...OPTIONS, chunkSize: bytes.length + 1024 });
}

/** A failure leaves the entry to `flush`, which reports it. */
function deflateInBackground(entry: Entry): Promise<void> {
  // zlib waits for the event loop whenever its output buffer is full. Few chunks fill this one.
  const options = { ...OPTIONS, chunkSize: (entry.bytes.length >> 1) + 1024 };
  return new Promise((resolve) => {
    deflate(entry.bytes, options, (error, bytes) => {
      if (!error) Object.assign(entry, { bytes, isDeflated: true });
      resolve();
    });
  });
}
