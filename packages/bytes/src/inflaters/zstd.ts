import { InputError, type Source } from '@echosift/model';
import { Decompress } from 'fzstd';
import loadXxhash from 'xxhash-wasm';
import { CUT, type Ending, readBuffer, type Write } from './inflater.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const MAX_HEADER_BYTES = 18;
const BLOCK_HEADER_BYTES = 3;
const CHECKSUM_BYTES = 4;
const RUN_LENGTH_BLOCK = 1;
/** The zstd command has the same limit. */
const MAX_WINDOW_BYTES = 128 << 20;

let xxhash: ReturnType<typeof loadXxhash> | undefined;

/** fzstd neither bounds a frame's window nor tests its checksum, so it is given one frame at a time. */
export async function inflateZstd(source: Source, write: Write): Promise<Ending> {
  let endBytes = 0;
  while (endBytes + 8 <= source.sizeBytes) {
    const start = readBuffer(source, endBytes, 8);
    const magic = start.readUInt32LE(0);
    if (magic === FRAME_MAGIC) endBytes = await inflateFrame(source, endBytes, write);
    else if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) endBytes += 8 + start.readUInt32LE(4);
    else break;
  }
  return endBytes > source.sizeBytes ? { endBytes: source.sizeBytes, problem: CUT } : { endBytes };
}

/** Returns where the frame ends, which is past the end of the source when it is cut. */
async function inflateFrame(source: Source, startBytes: number, write: Write): Promise<number> {
  const { headerBytes, hasChecksum } = readFrameHeader(source, startBytes);
  xxhash ??= loadXxhash();
  const hash = (await xxhash).create64();
  const push = createDecoder(source, (bytes) => {
    hash.update(bytes);
    write(bytes);
  });
  let [pushedBytes, endBytes] = [startBytes, startBytes + headerBytes];
  for (let isLast = false; !isLast; pushedBytes = endBytes) {
    if (endBytes + BLOCK_HEADER_BYTES > source.sizeBytes) return Number.POSITIVE_INFINITY;
    const header = readBuffer(source, endBytes, BLOCK_HEADER_BYTES).readUIntLE(0, BLOCK_HEADER_BYTES);
    isLast = (header & 1) === 1;
    endBytes += BLOCK_HEADER_BYTES + (((header >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : header >> 3);
    if (isLast && hasChecksum) endBytes += CHECKSUM_BYTES;
    if (endBytes > source.sizeBytes) return endBytes;
    push(source.read(pushedBytes, endBytes - pushedBytes), isLast);
  }
  // The checksum is the low half of the content's XXH64.
  const stated = readBuffer(source, endBytes - CHECKSUM_BYTES, CHECKSUM_BYTES).readUInt32LE(0);
  if (hasChecksum && stated !== Number(hash.digest() & 0xffff_ffffn)) {
    throw new InputError(source.name, 'its zstd stream fails its checksum, so the content is damaged');
  }
  return endBytes;
}

/** Keeps the decoder's errors, which mean damage, apart from those of `write`. */
function createDecoder(source: Source, write: Write): (bytes: Uint8Array, isLast: boolean) => void {
  const inflated: Uint8Array[] = [];
  const decoder = new Decompress((bytes) => inflated.push(bytes));
  return (bytes, isLast) => {
    try {
      decoder.push(bytes, isLast);
    } catch (error) {
      throw new InputError(source.name, `its zstd stream is damaged (${(error as Error).message})`);
    }
    for (const piece of inflated.splice(0)) write(piece);
  };
}

function readFrameHeader(source: Source, startBytes: number): { headerBytes: number; hasChecksum: boolean } {
  const header = Buffer.alloc(MAX_HEADER_BYTES);
  source.readInto(startBytes, header);
  const flags = header[4];
  const isOneSegment = (flags & 0x20) !== 0;
  const sizeFieldBytes = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const windowBytes = isOneSegment
    ? header.readUIntLE(5, Math.min(sizeFieldBytes, 6))
    : 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 7) / 8);
  const needsDictionary = (flags & 3) !== 0;
  if (needsDictionary || windowBytes > MAX_WINDOW_BYTES) {
    const need = needsDictionary
      ? 'a dictionary'
      : `a window above the limit of ${MAX_WINDOW_BYTES >> 20} MiB`;
    throw new InputError(source.name, `its zstd stream needs ${need}: decompress it first with "zstd -d"`);
  }
  return { headerBytes: (isOneSegment ? 5 : 6) + sizeFieldBytes, hasChecksum: (flags & 4) !== 0 };
}
