import { createHash } from 'node:crypto';
import { ftruncateSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { type Content, createSource, type OpenSource } from '../file-source.ts';
import { type CacheEntry, openCached, openIfCached, removeCached } from '../inputs/cache.ts';
import { lookUpFile, type StreamedFile } from '../inputs/catalogue.ts';
import { checkTransferSize } from '../inputs/limits.ts';
import { Spool } from '../spool.ts';
import { writeFully } from '../temporary-file.ts';
import { readBody, readBodyStart, STATUS, sendRequest } from './request.ts';
import { TransientError, withRetries } from './retry.ts';

const START_BYTES = 128 << 10;
/** A smaller file is downloaded whole at once. */
const WORTH_START_BYTES = 1 << 20;

const toCacheEntry = ({ path, sizeBytes, modifiedMs, tag, cacheKey }: StreamedFile): CacheEntry => ({
  key: cacheKey ?? JSON.stringify([path, sizeBytes, modifiedMs, tag]),
});

/** The whole file, from the cache or from its server. It never gives a part of it. */
export function openDownload(file: StreamedFile): Promise<Content> {
  checkTransferSize(file.path, file.sizeBytes);
  return openCached(toCacheEntry(file), (descriptor) => {
    const transfer = new Transfer(file, descriptor);
    return withRetries(
      file.path,
      (signal) => transfer.attempt(signal),
      () => transfer.resumableBytes,
    );
  });
}

export function removeDownload(file: StreamedFile): void {
  removeCached(toCacheEntry(file));
}

/** The start of a large file that is not in the cache. Undefined for any other input. */
export async function downloadStart(
  path: string,
): Promise<{ start: OpenSource; wholeBytes: number } | undefined> {
  const file = lookUpFile(path);
  if (file?.path !== path || file.sizeBytes < WORTH_START_BYTES) return undefined;
  const cached = openIfCached(toCacheEntry(file));
  cached?.close();
  if (cached) return undefined;
  const headers = { range: `bytes=0-${START_BYTES - 1}` };
  const bytes = await withRetries(path, async (signal) => {
    const { response } = await sendRequest({ address: path, headers, signal });
    return readBodyStart(response, START_BYTES);
  });
  const spool = new Spool();
  spool.append(bytes);
  return { start: createSource(path, [], spool), wholeBytes: file.sizeBytes };
}

/** The size of the whole file, if the reply states it. */
export function readStatedSize({ statusCode, headers }: IncomingMessage): number | undefined {
  const text =
    statusCode === STATUS.whole ? headers['content-length'] : headers['content-range']?.split('/')[1];
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
}

/** One download, over as many tries as it takes. */
class Transfer {
  readonly #file: StreamedFile;
  readonly #descriptor: number;
  #receivedBytes = 0;
  /** A strong ETag proves that the rest belongs to the same file as the start. */
  #etag: string | undefined;
  #unprovenDigest: string | undefined;

  constructor(file: StreamedFile, descriptor: number) {
    this.#file = file;
    this.#descriptor = descriptor;
  }

  get resumableBytes(): number {
    return this.#etag ? this.#receivedBytes : 0;
  }

  async attempt(signal: AbortSignal): Promise<void> {
    const { path } = this.#file;
    const response = await this.#request(signal);
    const statedBytes = readStatedSize(response);
    const hash = createHash('sha256');
    for await (const bytes of readBody(response)) {
      checkTransferSize(path, statedBytes ?? this.#receivedBytes + bytes.length);
      writeFully(this.#descriptor, this.#receivedBytes, bytes);
      this.#receivedBytes += bytes.length;
      if (statedBytes === undefined) hash.update(bytes);
    }
    const expectedBytes = statedBytes ?? this.#file.sizeBytes;
    if (this.#receivedBytes === expectedBytes && !this.#isShortOfListing(response)) return;
    if (expectedBytes >= 0) throw new TransientError('the download ended before the file did');
    if (response.headers['transfer-encoding'] === 'chunked') return;
    // A body that ends only by closing its connection looks the same when it breaks, so two must agree.
    const [before, digest] = [this.#unprovenDigest, hash.digest('hex')];
    [this.#unprovenDigest, this.#etag] = [digest, undefined];
    if (before !== digest) throw new TransientError('the server gives no length, and no two downloads agree');
  }

  /** A proxy may pass on a broken download as a whole one, with the length that it has received. */
  #isShortOfListing(response: IncomingMessage): boolean {
    const { sizeBytes, tag } = this.#file;
    return this.#receivedBytes < sizeBytes && tag === readTag(response);
  }

  /** Asks for the rest where that is safe, and otherwise starts again. */
  async #request(signal: AbortSignal): Promise<IncomingMessage> {
    const startBytes = this.resumableBytes;
    const headers =
      startBytes > 0 ? { range: `bytes=${startBytes}-`, 'if-range': `${this.#etag}` } : undefined;
    const { response } = await sendRequest({ address: this.#file.path, headers, signal });
    const { etag, 'content-range': range } = response.headers;
    if (response.statusCode === STATUS.whole) {
      ftruncateSync(this.#descriptor, 0);
      [this.#receivedBytes, this.#etag] = [0, etag?.startsWith('"') ? etag : undefined];
    } else if (!range?.startsWith(`bytes ${startBytes}-`) || etag !== this.#etag) {
      response.destroy();
      this.#etag = undefined;
      throw new TransientError('the server sent another part of the file than was asked for');
    }
    return response;
  }
}

/** The ETag as a listing gives it too. */
export const readTag = ({ headers }: IncomingMessage): string => headers.etag?.replaceAll('"', '') ?? '';
