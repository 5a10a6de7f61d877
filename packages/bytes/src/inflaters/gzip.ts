import { createGunzip } from 'node:zlib';
import { InputError, type Source } from '@echosift/model';
import { CUT, type Ending, PIECE_BYTES, type Write } from './inflater.ts';

/** gzip has one checksum for a whole member, so after damage none of it can be trusted. */
export function inflateGzip(source: Source, write: Write): Promise<Ending> {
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
      else reject(error.code === 'Z_DATA_ERROR' ? createGzipError(source, error.message) : error);
    });
    guarded(() => feed(0));
  });
}

function createGzipError({ name }: Source, zlibMessage: string): InputError {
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
