import { readVersion2Tree } from './btrees.ts';
import { lookup3 } from './checksums.ts';
import { type Block, countWidth, type Hdf5File } from './file.ts';

const WHAT = 'fractal heap';
const KIND = { managed: 0, huge: 1, tiny: 2 } as const;

/** Where a group with many links, or an object with many attributes, keeps them. */
export class FractalHeap {
  readonly #file: Hdf5File;
  readonly #hasChecksums: boolean;
  readonly #hugeIndex: number | undefined;
  readonly #blocksPerRow: number;
  readonly #firstBlockBytes: number;
  readonly #largestDirectBytes: number;
  readonly #offsetWidth: number;
  readonly #lengthWidth: number;
  readonly #root: number | undefined;
  readonly #rootRows: number;
  readonly #directBlocks = new Map<number | undefined, Block>();

  constructor(file: Hdf5File, address: number) {
    const { addressBytes, sizeBytes } = file;
    const header = file.block(address, 26 + 12 * sizeBytes + 3 * addressBytes, WHAT).signed('FRHP');
    if (header.at(7).u16() > 0)
      throw header.error('is compressed, which is not read; copy the file with h5repack');
    this.#file = file;
    this.#hasChecksums = (header.verified().u8() & 2) !== 0;
    const largestManagedBytes = header.u32();
    this.#hugeIndex = header.skip(sizeBytes).address();
    this.#blocksPerRow = header.skip(9 * sizeBytes + addressBytes).u16();
    this.#firstBlockBytes = header.size();
    this.#largestDirectBytes = header.size();
    this.#offsetWidth = Math.ceil(header.u16() / 8);
    this.#lengthWidth = Math.min(countWidth(this.#largestDirectBytes - 1), countWidth(largestManagedBytes));
    this.#root = header.skip(2).address();
    this.#rootRows = header.u16();
  }

  object(id: Block): Block {
    const first = id.u8();
    const kind = first >> 4;
    if (kind === KIND.tiny) return id.part((first & 15) + 1);
    if (kind === KIND.huge) return this.#huge(id);
    if (kind !== KIND.managed) throw id.error('is damaged: it names no object of its heap');
    const offset = id.uint(this.#offsetWidth);
    const place =
      this.#rootRows === 0
        ? this.#direct(this.#root, this.#firstBlockBytes).at(offset)
        : this.#descend(this.#root, this.#rootRows, offset);
    return place.part(id.uint(this.#lengthWidth));
  }

  #huge(id: Block): Block {
    const file = this.#file;
    if (id.remaining >= file.addressBytes + file.sizeBytes) return file.block(id.address(), id.size(), WHAT);
    const wanted = id.uint(id.remaining);
    for (const record of readVersion2Tree(file, this.#hugeIndex)) {
      const [address, lengthBytes] = [record.address(), record.size()];
      if (record.size() === wanted) return file.block(address, lengthBytes, WHAT);
    }
    throw id.error('is damaged: it names no object of its heap');
  }

  /** Blocks double in size from the third row on; those that grow too large are tables of blocks again. */
  #descend(address: number | undefined, rowCount: number, offset: number): Block {
    const { addressBytes } = this.#file;
    const prefixBytes = 5 + addressBytes + this.#offsetWidth;
    const table = this.#file
      .block(address, prefixBytes + rowCount * this.#blocksPerRow * addressBytes + 4, WHAT)
      .signed('FHIB')
      .verified();
    for (let row = 0, rest = offset; row < rowCount; row++) {
      const blockBytes = this.#firstBlockBytes * 2 ** Math.max(0, row - 1);
      const column = Math.floor(rest / blockBytes);
      if (column < this.#blocksPerRow) {
        const child = table.at(prefixBytes + (row * this.#blocksPerRow + column) * addressBytes).address();
        if (blockBytes <= this.#largestDirectBytes)
          return this.#direct(child, blockBytes).at(rest % blockBytes);
        return this.#descend(child, row - Math.log2(this.#blocksPerRow), rest % blockBytes);
      }
      rest -= blockBytes * this.#blocksPerRow;
    }
    throw table.error(`is damaged: it has no offset ${offset}`);
  }

  #direct(address: number | undefined, blockBytes: number): Block {
    const known = this.#directBlocks.get(address);
    if (known) return known;
    const block = this.#file.block(address, blockBytes, WHAT).signed('FHDB');
    if (this.#hasChecksums) {
      const sumAt = 5 + this.#file.addressBytes + this.#offsetWidth;
      const summed = new Uint8Array(block.at(0).bytes(blockBytes)).fill(0, sumAt, sumAt + 4);
      if (lookup3(summed) !== block.at(sumAt).u32()) throw block.error('is damaged: its checksum is wrong');
    }
    this.#directBlocks.set(address, block);
    return block;
  }
}
