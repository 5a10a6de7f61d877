import { createHash } from 'node:crypto';
import { addAbortSignal } from 'node:stream';
import { InputError } from '@echosift/model';
import { writeFully } from '../temporary-file.ts';
import { openCached } from './cache.ts';
import { lookUpFile, type StreamedFile, shareFiles } from './catalogue.ts';
import { STDIN } from './input-path.ts';
import { checkTransferSize } from './limits.ts';
import { withStopSignal } from './session.ts';

/** Reads stdin to its end, once in a process, so that `STDIN` can be opened. */
export async function readStdin(): Promise<StreamedFile> {
  const known = lookUpFile(STDIN);
  if (known) return known;
  if (process.stdin.isTTY) throw new InputError(STDIN, 'is a terminal: pipe a file or an archive into it');
  const hash = createHash('sha256');
  let sizeBytes = 0;
  const copy = async (descriptor: number, signal: AbortSignal): Promise<void> => {
    for await (const bytes of addAbortSignal(signal, process.stdin)) {
      checkTransferSize(STDIN, sizeBytes + bytes.length);
      writeFully(descriptor, sizeBytes, bytes);
      hash.update(bytes);
      sizeBytes += bytes.length;
    }
  };
  const entry = { key: STDIN, isPinned: true };
  (await withStopSignal((signal) => openCached(entry, (descriptor) => copy(descriptor, signal)))).close();
  const file = lookUpFile(STDIN) ?? { path: STDIN, sizeBytes, modifiedMs: 0, tag: hash.digest('hex') };
  shareFiles([file]);
  return file;
}
