import { InputError, LIMITS, type Source } from '@echosift/model';
import { createSource, type OpenSource } from './file-source.ts';
import { type Ending, type Inflater, PIECE_BYTES, type Write } from './inflaters/inflater.ts';
import { Spool } from './spool.ts';
import type { Wrapping } from './wrappings.ts';

const INFLATERS: Readonly<Record<Wrapping, () => Promise<Inflater>>> = {
  gzip: async () => (await import('./inflaters/gzip.ts')).inflateGzip,
  bzip2: async () => (await import('./inflaters/bzip2.ts')).inflateBzip2,
  xz: async () => (await import('./inflaters/xz.ts')).inflateXz,
  zstd: async () => (await import('./inflaters/zstd.ts')).inflateZstd,
  'Unix compress': async () => (await import('./inflaters/unix-compress.ts')).inflateUnixCompress,
};

/** Thrown through an inflater to stop it. */
const ENOUGH = new Error('enough is inflated');

/** A small file that grows past both of these is measured before any more of it is kept. */
const SUSPECT = { bytes: 128 << 20, ratio: 10 };

/** What is inside one layer of wrapping, or its unchecked start when that is more than `enoughBytes`. */
export async function inflate(
  source: OpenSource,
  wrapping: Wrapping,
  enoughBytes: number,
): Promise<OpenSource> {
  const spool = new Spool();
  try {
    const ending = await inflateWithin(source, wrapping, LIMITS.inflatedBytes, (bytes) => {
      spool.append(bytes);
      if (spool.sizeBytes > enoughBytes) throw ENOUGH;
    });
    const warnings = describeEnding(source, wrapping, ending, spool.sizeBytes);
    const damage = [...source.damage, ...(ending.problem ? warnings : [])];
    return createSource(source.name, [...source.warnings, ...warnings], spool, damage);
  } catch (error) {
    if (error === ENOUGH) return createSource(source.name, source.warnings, spool, source.damage);
    spool.close();
    throw error;
  }
}

/** Hands the content to `write`. Content above `limitBytes` is refused before much of it is written. */
export async function inflateWithin(
  source: Source,
  wrapping: Wrapping,
  limitBytes: number,
  write: Write,
): Promise<Ending> {
  const inflater = await INFLATERS[wrapping]();
  const suspectBytes = Math.max(SUSPECT.bytes, SUSPECT.ratio * source.sizeBytes);
  let totalBytes = 0;
  const writePart = (startBytes: number, endBytes: number): Promise<Ending> => {
    totalBytes = 0;
    return inflater(source, (bytes) => {
      const part = bytes.subarray(Math.max(0, startBytes - totalBytes), Math.max(0, endBytes - totalBytes));
      totalBytes += bytes.length;
      if (totalBytes > limitBytes) throw createLimitError(source.name, limitBytes);
      if (part.length > 0) write(part);
    });
  };
  const ending = await writePart(0, suspectBytes);
  return totalBytes > suspectBytes ? writePart(suspectBytes, limitBytes) : ending;
}

export function createLimitError(name: string, limitBytes: number): InputError {
  const limit = `${Math.round(limitBytes / 2 ** 20)} MiB`;
  return new InputError(
    name,
    `inflates to more than the limit of ${limit}: if it is sound, decompress it first`,
  );
}

/** The warnings about how a stream ended. Throws when it gave nothing. */
function describeEnding(
  source: Source,
  wrapping: Wrapping,
  { endBytes, problem }: Ending,
  inflatedBytes: number,
): string[] {
  if (inflatedBytes === 0) {
    const state = problem ? `${problem}, and nothing in it is whole` : 'is empty';
    throw new InputError(source.name, `its ${wrapping} stream ${state}`);
  }
  if (problem) return [`the ${wrapping} stream ${problem}; its first ${inflatedBytes} bytes are used`];
  if (isPadding(source, endBytes)) return [];
  const extraBytes = source.sizeBytes - endBytes;
  return [`${extraBytes} bytes after the end of the ${wrapping} stream are not ${wrapping} and are left out`];
}

/** Tapes and some transfers fill a file's last block with zeros. */
function isPadding(source: Source, startBytes: number): boolean {
  return (
    source.sizeBytes - startBytes <= PIECE_BYTES &&
    source.read(startBytes, PIECE_BYTES).every((byte) => byte === 0)
  );
}
