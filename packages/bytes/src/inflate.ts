import { createGunzip } from 'node:zlib';
import { InputError, LIMITS, type Source } from '@echosift/model';
import { type OpenSource, sourceOver } from './file-source.ts';
import { Spool } from './spool.ts';
import type { Wrapping } from './wrappings.ts';

const PIECE_BYTES = 1 << 20;
const CUT = 'is cut short';

/** Where inflating stopped, and why if the stream was not at its end. */
interface Ending {
  readonly endBytes: number;
  readonly problem?: string;
}

type Write = (bytes: Uint8Array) => void;

const INFLATERS = { gzip: gunzip, bzip2: bunzip };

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
  const suspectBytes = Math.max(SUSPECT.bytes, SUSPECT.ratio * source.sizeBytes);
  const inflated = await spooled(source, wrapping, Math.min(enoughBytes, suspectBytes));
  if (inflated.sizeBytes <= suspectBytes || enoughBytes <= suspectBytes) return inflated;
  inflated.close();
  await INFLATERS[wrapping](
    source,
    limited(source, () => {}),
  );
  return spooled(source, wrapping, enoughBytes);
}

function limited({ name }: Source, write: Write): Write {
  let sizeBytes = 0;
  return (bytes) => {
    sizeBytes += bytes.length;
    if (sizeBytes > LIMITS.inflatedBytes) {
      const limit = `${LIMITS.inflatedBytes / 2 ** 20} MiB`;
      throw new InputError(
        name,
        `inflates to more than the limit of ${limit}: if it is sound, decompress it first`,
      );
    }
    write(bytes);
  };
}

async function spooled(source: OpenSource, wrapping: Wrapping, enoughBytes: number): Promise<OpenSource> {
  const spool = new Spool();
  const write = limited(source, (bytes) => {
    spool.append(bytes);
    if (spool.sizeBytes > enoughBytes) throw ENOUGH;
  });
  try {
    const { endBytes, problem } = await INFLATERS[wrapping](source, write);
    if (spool.sizeBytes === 0) {
      throw new InputError(
        source.name,
        `its ${wrapping} stream ${problem ? `${problem}, and nothing in it is whole` : 'is empty'}`,
      );
    }
    const warnings = [...source.warnings];
    const damage = [...source.damage];
    if (problem) {
      const loss = `the ${wrapping} stream ${problem}; its first ${spool.sizeBytes} bytes are used`;
      warnings.push(loss);
      damage.push(loss);
    } else if (!isPadding(source, endBytes)) {
      warnings.push(
        `${source.sizeBytes - endBytes} bytes after the end of the ${wrapping} stream are not ${wrapping} and are left out`,
      );
    }
    return sourceOver(source.name, warnings, spool, damage);
  } catch (error) {
    if (error === ENOUGH) return sourceOver(source.name, source.warnings, spool, source.damage);
    spool.close();
    throw error;
  }
}

/** gzip has one checksum for a whole member, so after damage none of it can be trusted. */
function gunzip(source: Source, write: Write): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const stream = createGunzip({ chunkSize: PIECE_BYTES });
    const guarded = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        stream.destroy(error as Error);
      }
    };
    const feed = (offsetBytes: number): void => {
      // zlib leaves input unused once it meets padding.
      const piece = stream.bytesWritten < offsetBytes ? undefined : source.read(offsetBytes, PIECE_BYTES);
      if (!piece?.length) stream.end();
      else stream.write(piece, (error) => error || guarded(() => feed(offsetBytes + piece.length)));
    };
    stream.on('data', (bytes: Buffer) => guarded(() => write(bytes)));
    stream.on('end', () => resolve({ endBytes: stream.bytesWritten }));
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'Z_BUF_ERROR') resolve({ endBytes: source.sizeBytes, problem: CUT });
      else reject(error.code === 'Z_DATA_ERROR' ? gzipError(source, error.message) : error);
    });
    guarded(() => feed(0));
  });
}

function gzipError({ name }: Source, zlibMessage: string): InputError {
  if (/incorrect (data|length) check/.test(zlibMessage)) {
    return new InputError(name, 'its gzip stream fails its checksum, so the content is damaged');
  }
  if (zlibMessage === 'incorrect header check') {
    return new InputError(
      name,
      'its gzip stream is followed by other data: "gzip -d" recovers what comes before',
    );
  }
  return new InputError(name, `its gzip stream is damaged (${zlibMessage})`);
}

/** bzip2 has a checksum for each block, so the blocks before any damage are sound. */
async function bunzip(source: Source, write: Write): Promise<Ending> {
  const { inflateBzip2 } = await import('@echosift/kernels');
  const { endBytes, fault } = inflateBzip2(source, write);
  if (fault === 'lost-block') {
    throw new InputError(
      source.name,
      'its bzip2 stream fails its closing checksum, so a block may be missing',
    );
  }
  const problems = {
    cut: CUT,
    damaged: `is damaged after byte ${endBytes}`,
    checksum: `fails its checksum in the block at byte ${endBytes}`,
  };
  return { endBytes, problem: fault && problems[fault] };
}

/** Tapes and some transfers fill a file's last block with zeros. */
function isPadding(source: Source, startBytes: number): boolean {
  return (
    source.sizeBytes - startBytes <= PIECE_BYTES &&
    source.read(startBytes, PIECE_BYTES).every((byte) => byte === 0)
  );
}
