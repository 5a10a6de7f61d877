// Bytes that a program hands over get a path for as long as they are in use, so they are read like any file.
import { InputError } from '@echosift/model';
import { createSource, type OpenSource } from '../file-source.ts';
import { Spool } from '../spool.ts';

const bytesByPath = new Map<string, Uint8Array>();
let lentCount = 0;

export async function withMemoryFiles<Result>(
  files: readonly Uint8Array[],
  use: (paths: string[]) => Promise<Result>,
): Promise<Result> {
  const folder = `<memory ${++lentCount}>`;
  const paths = files.map((_, index) => `${folder}/bytes${files.length > 1 ? `-${index}` : ''}`);
  for (const [index, path] of paths.entries()) bytesByPath.set(path, files[index]);
  try {
    return await use(paths);
  } finally {
    for (const path of paths) bytesByPath.delete(path);
  }
}

export function openMemoryFile(path: string): OpenSource | undefined {
  const bytes = bytesByPath.get(path);
  if (!bytes) return undefined;
  if (bytes.length === 0) throw new InputError(path, 'is empty');
  let copy: Spool | undefined;
  return createSource(path, [], {
    sizeBytes: bytes.length,
    readInto(offsetBytes, target): number {
      target.set(bytes.subarray(offsetBytes, offsetBytes + target.length));
      return target.length;
    },
    localPath(): string {
      if (!copy) {
        copy = new Spool();
        copy.append(bytes);
      }
      return copy.localPath();
    },
    close: () => copy?.close(),
  });
}
