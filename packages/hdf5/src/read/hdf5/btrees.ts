import { type Block, countWidth, type Hdf5File } from './file.ts';

const WHAT = 'B-tree';
const MAX_DEPTH = 16;

export interface OldTreeEntry {
  readonly key: Block;
  readonly address: number | undefined;
}

/** The leaves of a version 1 B-tree, which indexes old groups and chunks. */
export function readVersion1Tree(file: Hdf5File, root: number | undefined, keyBytes: number): OldTreeEntry[] {
  const entries: OldTreeEntry[] = [];
  const prefixBytes = 8 + 2 * file.addressBytes;
  const seen = new Set<number | undefined>();

  function visit(address: number | undefined, parentLevel: number): void {
    const start = file.block(address, prefixBytes, WHAT).signed('TREE');
    const level = start.skip(1).u8();
    const count = start.u16();
    if (level >= parentLevel || seen.has(address)) throw start.error('is damaged: its nodes form no tree');
    seen.add(address);
    const node = file
      .block(address, prefixBytes + count * (keyBytes + file.addressBytes), WHAT)
      .at(prefixBytes);
    for (let index = 0; index < count; index++) {
      const entry = { key: node.part(keyBytes), address: node.address() };
      if (level === 0) entries.push(entry);
      else visit(entry.address, level);
    }
  }

  visit(root, MAX_DEPTH);
  return entries;
}

/** The records of a version 2 B-tree, in no particular order. */
export function readVersion2Tree(file: Hdf5File, address: number | undefined): Block[] {
  const header = file
    .block(address, 22 + file.addressBytes + file.sizeBytes, WHAT)
    .signed('BTHD')
    .verified();
  const nodeBytes = header.skip(2).u32();
  const recordBytes = header.u16();
  const depth = header.u16();
  if (depth > MAX_DEPTH || recordBytes === 0) throw header.error('is damaged: its nodes form no tree');
  const { countBytes, pointerBytes } = computePointerWidths(file.addressBytes, nodeBytes, recordBytes, depth);
  const records: Block[] = [];
  const seen = new Set<number | undefined>();

  function visit(nodeAddress: number | undefined, count: number, level: number): void {
    if (seen.has(nodeAddress)) throw header.error('is damaged: its nodes form no tree');
    seen.add(nodeAddress);
    const usedBytes = 10 + count * recordBytes + (count + 1) * pointerBytes[level];
    const node = file
      .block(nodeAddress, usedBytes, WHAT)
      .signed(level > 0 ? 'BTIN' : 'BTLF')
      .verified()
      .skip(2);
    for (let index = 0; index < count; index++) records.push(node.part(recordBytes));
    for (let index = 0; level > 0 && index <= count; index++) {
      const pointer = node.part(pointerBytes[level]);
      visit(pointer.address(), pointer.uint(countBytes), level - 1);
    }
  }

  const root = header.skip(2).address();
  if (root !== undefined) visit(root, header.u16(), depth);
  return records;
}

/** A pointer counts the records below it, in as few bytes as the fullest possible subtree needs. */
function computePointerWidths(
  addressBytes: number,
  nodeBytes: number,
  recordBytes: number,
  depth: number,
): { countBytes: number; pointerBytes: number[] } {
  let maxRecordsBelow = Math.floor((nodeBytes - 10) / recordBytes);
  const countBytes = countWidth(maxRecordsBelow);
  const pointerBytes = [0];
  for (let level = 1; level <= depth; level++) {
    const width = addressBytes + countBytes + (level > 1 ? countWidth(maxRecordsBelow) : 0);
    const maxRecordsHere = Math.floor((nodeBytes - 10 - width) / (recordBytes + width));
    maxRecordsBelow = (maxRecordsHere + 1) * maxRecordsBelow + maxRecordsHere;
    pointerBytes.push(width);
  }
  return { countBytes, pointerBytes };
}
