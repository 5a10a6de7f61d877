import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { InputError, type Source } from '@echosift/model';
import { nativePath } from './file-names.ts';

export interface OpenSource extends Source {
  /** What was wrong with the file's wrapping, such as a compressed stream that is cut. */
  readonly warnings: readonly string[];
  /** Those of the warnings that tell of lost content. */
  readonly damage: readonly string[];
  close(): void;
}

/** Where a source's bytes are kept. */
export interface Content extends Pick<OpenSource, 'sizeBytes' | 'readInto' | 'localPath' | 'close'> {}

/** Errors of the path itself. Any other, such as EIO or EMFILE, may be temporary and is worth another try. */
const PERMANENT_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist: a part of its path is not a folder',
  EACCES: 'cannot be read: permission denied',
  EPERM: 'cannot be read: permission denied',
  EISDIR: 'is a folder, not a file',
  ELOOP: 'is a link that leads back to itself',
  ENAMETOOLONG: 'has a name that is too long for this system',
  ENXIO: 'is a socket or a device, not a regular file',
  ERR_INVALID_ARG_VALUE: 'is not a valid path',
};

/** The bytes of the file at `path`, as they are on disk. */
export function openPlainFile(path: string): OpenSource {
  const descriptor = openForReading(path);
  try {
    const stats = fstatSync(descriptor);
    const reason = describeUnusable(stats);
    if (reason) throw new InputError(path, reason);
    return createSource(path, [], {
      sizeBytes: stats.size,
      readInto: (offsetBytes, target) => readFully(descriptor, offsetBytes, target),
      localPath: () => (nativePath(path) === path ? path : `/dev/fd/${descriptor}`),
      close: () => closeSync(descriptor),
    });
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export function createSource(
  name: string,
  warnings: readonly string[],
  content: Content,
  damage: readonly string[] = [],
): OpenSource {
  const { sizeBytes } = content;
  let open = true;

  function whileOpen(): Content {
    if (!open) throw new Error(`${name} was read after it was closed`);
    return content;
  }

  /** Offsets and lengths come from headers, which may be damaged. */
  function available(offsetBytes: number, lengthBytes: number): number {
    if (offsetBytes >= sizeBytes || lengthBytes <= 0) return 0;
    const count = Math.min(lengthBytes, sizeBytes - offsetBytes);
    if (offsetBytes >= 0 && Number.isInteger(offsetBytes) && Number.isInteger(count)) return count;
    throw new InputError(name, `is damaged: it points to ${lengthBytes} bytes at byte ${offsetBytes}`);
  }

  function readInto(offsetBytes: number, target: Uint8Array): number {
    const count = available(offsetBytes, target.length);
    return count && whileOpen().readInto(offsetBytes, target.subarray(0, count));
  }

  return {
    name,
    sizeBytes,
    warnings,
    damage,
    readInto,
    read(offsetBytes: number, lengthBytes: number): Uint8Array {
      const bytes = new Uint8Array(available(offsetBytes, lengthBytes));
      return bytes.subarray(0, readInto(offsetBytes, bytes));
    },
    localPath: () => whileOpen().localPath(),
    close(): void {
      const wasOpen = open;
      open = false;
      if (wasOpen) content.close();
    },
  };
}

export function readFully(descriptor: number, offsetBytes: number, target: Uint8Array): number {
  let filled = 0;
  while (filled < target.length) {
    const count = readSync(descriptor, target, filled, target.length - filled, offsetBytes + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

function openForReading(path: string): number {
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    return openSync(nativePath(path), constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    const reason = PERMANENT_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(path, reason) : error;
  }
}

function describeUnusable(stats: Stats): string | undefined {
  if (stats.isDirectory()) return PERMANENT_FAULTS.EISDIR;
  if (!stats.isFile())
    return 'is a pipe or a device, not a regular file: send it to stdin, and give - as the input';
  return stats.size === 0 ? 'is empty' : undefined;
}
