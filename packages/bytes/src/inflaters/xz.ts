import { InputError, type Source } from '@echosift/model';
import xz from 'xz-decompress';
import { CUT, type Ending, readBuffer, readPieces, type Write } from './inflater.ts';

/** The length of a stream's header, and of its footer. */
const FRAME_BYTES = 12;
const MAGIC = 'fd377a585a00';
const MAX_INDEX_BYTES = 16 << 20;
const MAX_PADDING_BYTES = 1 << 20;

/** The results of XZ Embedded, which the library quotes in its errors. */
const RESULT = { unsupportedOptions: '6', outOfInput: '8' };

interface Extent {
  readonly startBytes: number;
  readonly endBytes: number;
}

/** The library stops after one stream, so a file of several, as `cat` or pixz makes, is split first. */
export async function inflateXz(source: Source, write: Write): Promise<Ending> {
  const streams = findStreams(source);
  for (const stream of streams ?? [{ startBytes: 0, endBytes: source.sizeBytes }]) {
    if (!(await inflateStream(source, stream, write))) return { endBytes: source.sizeBytes, problem: CUT };
  }
  const problem = streams ? undefined : 'is followed by a cut stream or by other data';
  return { endBytes: source.sizeBytes, problem };
}

/** Returns whether the stream was whole. */
async function inflateStream(source: Source, extent: Extent, write: Write): Promise<boolean> {
  const pieces = readPieces(source, extent.startBytes, extent.endBytes);
  const compressed = new ReadableStream<Uint8Array>({
    pull(controller): void {
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  try {
    for await (const bytes of new xz.XzReadableStream(compressed)) write(bytes);
    return true;
  } catch (error) {
    const result = /failed with error code (\d+)/.exec((error as Error).message)?.[1];
    if (result === undefined) throw error;
    if (result === RESULT.outOfInput) return false;
    const reason =
      result === RESULT.unsupportedOptions
        ? 'uses a filter or a check that is not supported: decompress it first with "xz -d"'
        : 'is damaged or fails its checksum';
    throw new InputError(source.name, `its xz stream ${reason}`);
  }
}

/** Walks back from the end of the file, by each stream's index. Undefined when that does not reach its start. */
function findStreams(source: Source): Extent[] | undefined {
  const streams: Extent[] = [];
  for (let endBytes = source.sizeBytes; endBytes > 0; endBytes = streams[streams.length - 1].startBytes) {
    const stream = findStreamBefore(source, skipPadding(source, endBytes));
    if (!stream) return undefined;
    streams.push(stream);
  }
  return streams.reverse();
}

function skipPadding(source: Source, endBytes: number): number {
  if (source.read(endBytes - 1, 1)[0] !== 0) return endBytes;
  const startBytes = Math.max(0, endBytes - MAX_PADDING_BYTES);
  return startBytes + source.read(startBytes, endBytes - startBytes).findLastIndex((byte) => byte !== 0) + 1;
}

/** The footer gives the length of the index, and the index gives the length of each block. */
function findStreamBefore(source: Source, endBytes: number): Extent | undefined {
  if (endBytes < 2 * FRAME_BYTES) return undefined;
  const footer = readBuffer(source, endBytes - FRAME_BYTES, FRAME_BYTES);
  const indexBytes = 4 * (footer.readUInt32LE(4) + 1);
  const indexStart = endBytes - FRAME_BYTES - indexBytes;
  if (footer.toString('latin1', 10) !== 'YZ' || indexStart < 0 || indexBytes > MAX_INDEX_BYTES)
    return undefined;
  const [, blockCount = 0, ...sizes] = readVarints(source.read(indexStart, indexBytes));
  let startBytes = indexStart - FRAME_BYTES;
  for (let block = 0; block < blockCount && startBytes >= 0; block++) {
    startBytes -= 4 * Math.ceil(sizes[2 * block] / 4);
  }
  const isStart = startBytes >= 0 && readBuffer(source, startBytes, 6).toString('hex') === MAGIC;
  return isStart ? { startBytes, endBytes } : undefined;
}

/** Each byte holds seven bits, the lowest first, and its top bit says that more follow. */
function* readVarints(bytes: Uint8Array): Generator<number> {
  let [value, scale] = [0, 1];
  for (const byte of bytes) {
    [value, scale] = [value + (byte & 0x7f) * scale, scale * 0x80];
    if (byte & 0x80) continue;
    yield value;
    [value, scale] = [0, 1];
  }
}
