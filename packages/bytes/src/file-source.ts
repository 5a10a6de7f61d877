import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Source } from '@echosift/model';

export interface OpenSource extends Source {
  /** What was wrong with the file's wrapping, such as a compressed stream that is cut. */
  readonly warnings: readonly string[];
  close(): void;
}

/** The bytes of the file at `path`, as they are on disk. */
export function openPlainFile(path: string, name: string = path): OpenSource {
  const descriptor = openSync(path, 'r');
  const sizeBytes = fstatSync(descriptor).size;
  let open = true;

  function readInto(offsetBytes: number, target: Uint8Array): number {
    if (!open) throw new Error(`${name} was read after it was closed`);
    let filled = 0;
    while (filled < target.length) {
      const count = readSync(descriptor, target, filled, target.length - filled, offsetBytes + filled);
      if (count === 0) break;
      filled += count;
    }
    return filled;
  }

  return {
    name,
    sizeBytes,
    warnings: [],
    readInto,
    read(offsetBytes: number, lengthBytes: number): Uint8Array {
      const bytes = new Uint8Array(Math.max(0, Math.min(lengthBytes, sizeBytes - offsetBytes)));
      return bytes.subarray(0, readInto(offsetBytes, bytes));
    },
    localPath: () => path,
    close(): void {
      if (open) closeSync(descriptor);
      open = false;
    },
  };
}
