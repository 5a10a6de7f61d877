// The fixed and extensible arrays that index chunks in files of HDF5 1.10 and later.
import type { Block, Hdf5File } from './file.ts';

/** The entry at a position, or undefined where none was written. */
export type EntryFinder = (position: number) => Block | undefined;

const WHAT = 'chunk index';
const CHECKSUM_BYTES = 4;

export function fixedArray(file: Hdf5File, address: number): EntryFinder {
  const header = file
    .block(address, 12 + file.sizeBytes + file.addressBytes, WHAT)
    .signed('FAHD')
    .verified();
  const entryBytes = header.at(6).u8();
  const pageEntries = 2 ** header.u8();
  const count = header.size();
  const dataAddress = header.address();
  if (dataAddress === undefined) return () => undefined;
  const prefixBytes = 6 + file.addressBytes;
  const load = createBlockLoader(file);
  const bitmapBytes = Math.ceil(count / pageEntries / 8);
  return (position) => {
    if (count <= pageEntries) {
      const block = load(dataAddress, prefixBytes + count * entryBytes);
      return block.at(prefixBytes + position * entryBytes).part(entryBytes);
    }
    const page = Math.floor(position / pageEntries);
    const start = load(dataAddress, prefixBytes + bitmapBytes);
    if (!isBitSet(start, prefixBytes, page)) return undefined;
    const pageAddress = dataAddress + start.length + page * (pageEntries * entryBytes + CHECKSUM_BYTES);
    const block = load(pageAddress, Math.min(pageEntries, count - page * pageEntries) * entryBytes);
    return block.at((position % pageEntries) * entryBytes).part(entryBytes);
  };
}

/**
 * The first entries lie in the index block. The rest lie in tiers of data blocks, which double by turns in
 * size and in number. The index block points to the blocks of the low tiers, and to a table for each other.
 */
export function extensibleArray(file: Hdf5File, address: number): EntryFinder {
  const { addressBytes, sizeBytes } = file;
  const header = file
    .block(address, 16 + 6 * sizeBytes + addressBytes, WHAT)
    .signed('EAHD')
    .verified();
  const [entryBytes, countBits, ownEntries, minEntries, minPointers, pageBits] = header.at(6).bytes(6);
  const indexAddress = header.skip(6 * sizeBytes).address();
  if (indexAddress === undefined) return () => undefined;
  const lowTiers = 2 * Math.log2(minPointers);
  const lowBlocks = 2 * (minPointers - 1);
  const highTiers = 1 + countBits - Math.log2(minEntries) - lowTiers;
  const pointersAt = 6 + addressBytes + ownEntries * entryBytes;
  const prefixBytes = 6 + addressBytes + Math.ceil(countBits / 8);
  const pageEntries = 2 ** pageBits;
  const load = createBlockLoader(file);
  const index = load(indexAddress, pointersAt + (lowBlocks + highTiers) * addressBytes);
  const pointer = (slot: number): number | undefined => index.at(pointersAt + slot * addressBytes).address();
  const blocksIn = (tier: number): number => 2 ** Math.floor(tier / 2);

  return (position) => {
    if (position < ownEntries) return index.at(6 + addressBytes + position * entryBytes).part(entryBytes);
    const tier = Math.floor(Math.log2(Math.floor((position - ownEntries) / minEntries) + 1));
    const inTier = position - ownEntries - (2 ** tier - 1) * minEntries;
    const blockEntries = 2 ** Math.ceil(tier / 2) * minEntries;
    const [block, inBlock] = [Math.floor(inTier / blockEntries), inTier % blockEntries];
    const pageCount = blockEntries > pageEntries ? blockEntries / pageEntries : 0;
    const page = Math.floor(inBlock / pageEntries);

    let dataAddress: number | undefined;
    if (tier < lowTiers) {
      dataAddress = pointer(blocksIn(tier) + blocksIn(tier + 1) - 2 + block);
    } else {
      const tableAddress = pointer(lowBlocks + tier - lowTiers);
      if (tableAddress === undefined) return undefined;
      const tableAt = prefixBytes + blocksIn(tier) * Math.ceil(pageCount / 8);
      const table = load(tableAddress, tableAt + blocksIn(tier) * addressBytes);
      if (pageCount > 0 && !isBitSet(table, prefixBytes, block * pageCount + page)) return undefined;
      dataAddress = table.at(tableAt + block * addressBytes).address();
    }
    if (dataAddress === undefined) return undefined;
    if (pageCount === 0) {
      const data = load(dataAddress, prefixBytes + blockEntries * entryBytes);
      return data.at(prefixBytes + inBlock * entryBytes).part(entryBytes);
    }
    const pageBytes = pageEntries * entryBytes;
    const pageAddress = dataAddress + prefixBytes + CHECKSUM_BYTES + page * (pageBytes + CHECKSUM_BYTES);
    return load(pageAddress, pageBytes)
      .at((inBlock % pageEntries) * entryBytes)
      .part(entryBytes);
  };
}

/** Loads blocks that are followed by a checksum, each once. */
function createBlockLoader(file: Hdf5File): (address: number, contentBytes: number) => Block {
  const blocks = new Map<number, Block>();
  return (address, contentBytes) => {
    const block = blocks.get(address) ?? file.block(address, contentBytes + CHECKSUM_BYTES, WHAT).verified();
    blocks.set(address, block);
    return block;
  };
}

function isBitSet(block: Block, bitmapAt: number, bit: number): boolean {
  return (block.at(bitmapAt + Math.floor(bit / 8)).u8() & (0x80 >> (bit % 8))) !== 0;
}
