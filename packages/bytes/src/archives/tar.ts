import type { Source } from '@echosift/model';
import { Header } from 'tar/header';
import { Pax } from 'tar/pax';
import { PIECE_BYTES, readBuffer, readPieces } from '../inflaters/inflater.ts';
import { TAR_BLOCK_BYTES } from '../wrappings.ts';
import { ArchiveIndex } from './member.ts';
import { sliceArchive } from './slice.ts';

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];
const SPARSE = 'is stored sparse, which is not supported: unpack the archive first';

/** Steps from header to header, and reads no member. Links, folders and devices are left out. */
export function indexTar(source: Source): ArchiveIndex {
  const index = new ArchiveIndex(source);
  const endWith = (reason: string): ArchiveIndex => {
    index.faults.push({ reason: `${reason}; only the members before that are read` });
    return index;
  };
  let extension: Pax | undefined;
  let isSparse = false;
  for (let at: number | undefined = 0; at !== undefined; ) {
    if (at + TAR_BLOCK_BYTES > source.sizeBytes) return endWith(`is cut short at byte ${source.sizeBytes}`);
    const header = decodeHeader(readBuffer(source, at, TAR_BLOCK_BYTES), extension);
    if (header?.nullBlock) {
      // Archives that were joined with `cat` go on after the zeros that end the first.
      at = findNextBlock(source, at);
      continue;
    }
    if (!header?.cksumValid) return endWith(`has a damaged header at byte ${at}`);
    const { type, size: sizeBytes = 0 } = header;
    const name = extension?.path ?? header.path ?? '';
    const startBytes: number = at + TAR_BLOCK_BYTES;
    if (startBytes + sizeBytes > source.sizeBytes) return endWith(`is cut short in "${name}"`);
    at = startBytes + TAR_BLOCK_BYTES * Math.ceil(sizeBytes / TAR_BLOCK_BYTES);
    index.countEntry();
    const readText = (): string =>
      readBuffer(source, startBytes, Math.min(sizeBytes, PIECE_BYTES)).toString();
    if (type === 'ExtendedHeader' || type === 'OldExtendedHeader') {
      extension = Pax.parse(readText(), extension);
      isSparse = readText().includes(' GNU.sparse.');
    } else if (type === 'NextFileHasLongPath' || type === 'OldGnuLongPath') {
      extension = new Pax({ ...extension, path: readText().replace(/\0.*/s, '') });
    } else if (type !== 'NextFileHasLongLinkpath' && type !== 'GlobalExtendedHeader') {
      if (isSparse || type === 'SparseFile') index.refuse(name, SPARSE);
      else if (FILE_TYPES.includes(type)) {
        index.add(name, {
          sizeBytes,
          open: async (archive, path) => sliceArchive(archive, path, startBytes, sizeBytes),
        });
      }
      [extension, isSparse] = [undefined, false];
    }
  }
  return index;
}

function decodeHeader(block: Buffer, extension: Pax | undefined): Header | undefined {
  try {
    return new Header(block, 0, extension);
  } catch {
    return undefined;
  }
}

/** The next block that is not all zeros, after the one at `startBytes`. */
function findNextBlock(source: Source, startBytes: number): number | undefined {
  let offsetBytes = startBytes + TAR_BLOCK_BYTES;
  for (const piece of readPieces(source, offsetBytes)) {
    const found = piece.findIndex((byte) => byte !== 0);
    if (found >= 0) return offsetBytes + found - (found % TAR_BLOCK_BYTES);
    offsetBytes += piece.length;
  }
  return undefined;
}
