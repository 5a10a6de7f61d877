import { createHash, randomUUID } from 'node:crypto';
import { createSource } from '../file-source.ts';
import { readPieces } from '../inflaters/inflater.ts';
import type { StreamedFile } from '../inputs/catalogue.ts';
import { openDownload, readStatedSize, readTag } from './download.ts';
import { readBodyStart, sendRequest } from './request.ts';
import { withRetries } from './retry.ts';

export interface Probe {
  readonly file: StreamedFile;
  /** It was redirected to its own path with a slash, as servers do for a folder. */
  readonly isFolder: boolean;
}

const UNKNOWN_SIZE = -1;

/** A listing has milliseconds and a header has not, and both must give the same stamp. */
export function parseModifiedMs(text: string | undefined): number {
  return 1000 * Math.floor(Date.parse(text ?? '') / 1000) || 0;
}

/** Learns a file's size and revision. It asks for one byte, as a signed address does not allow HEAD. */
export async function probeAddress(address: string): Promise<Probe> {
  const { response, finalAddress } = await withRetries(address, async (signal) => {
    const reply = await sendRequest({ address, headers: { range: 'bytes=0-0' }, signal });
    await readBodyStart(reply.response, 1).catch(() => undefined);
    return reply;
  });
  const file = {
    path: address,
    sizeBytes: readStatedSize(response) ?? UNKNOWN_SIZE,
    modifiedMs: parseModifiedMs(response.headers['last-modified']),
    tag: readTag(response),
  };
  const isFolder = finalAddress === `${address}/`;
  const hasRevision = file.sizeBytes !== UNKNOWN_SIZE && (file.tag !== '' || file.modifiedMs !== 0);
  return { file: hasRevision || isFolder ? file : await stampByContent(file), isFolder };
}

/** Only the content can tell whether such a file is the one that was done before. */
async function stampByContent(file: StreamedFile): Promise<StreamedFile> {
  const cacheKey = randomUUID();
  const source = createSource(file.path, [], await openDownload({ ...file, cacheKey }));
  try {
    const hash = createHash('sha256');
    for (const piece of readPieces(source)) hash.update(piece);
    return { path: file.path, sizeBytes: source.sizeBytes, modifiedMs: 0, tag: hash.digest('hex'), cacheKey };
  } finally {
    source.close();
  }
}
