// The links of a group and the attributes of an object, in their old, compact and dense forms.
import { Attributes } from '../attributes.ts';
import { elementCount } from '../container.ts';
import { decodeAttribute, decodeExact, decodeText, type ElementType } from '../elements.ts';
import { readVersion1Tree, readVersion2Tree } from './btrees.ts';
import { readDataspace, readDatatype } from './datatype.ts';
import type { Block, Hdf5File } from './file.ts';
import { FractalHeap } from './fractal-heap.ts';
import { MESSAGE, type ObjectHeader, readSharedMessage } from './object-header.ts';

export interface Link {
  readonly name: string;
  /** Undefined for a link by path, into this file or another. */
  readonly address: number | undefined;
  /** The path of a soft link, which leads to another member of this file. */
  readonly target?: string;
  readonly creationOrder: number;
}

const LINK = { hard: 0, soft: 1 } as const;
/** In a symbol table, this kind of entry holds a soft link's place among the names. */
const SOFT_LINK_ENTRY = 2;

export type StoredAttributes = Map<
  string,
  () => { bytes: Uint8Array; type: ElementType; shape: readonly number[] }
>;

export function readLinks(file: Hdf5File, header: ObjectHeader): Link[] {
  const table = header.first(MESSAGE.symbolTable);
  if (table) return readSymbolTable(file, table);
  const dense = readDenseMessages(file, header.first(MESSAGE.linkInfo), 8, (record) => record.skip(4));
  return [...header.all(MESSAGE.link), ...dense]
    .map(readLink)
    .sort((a, b) => a.creationOrder - b.creationOrder);
}

export function readAttributes(file: Hdf5File, header: ObjectHeader): StoredAttributes {
  const dense = readDenseMessages(file, header.first(MESSAGE.attributeInfo), 2, (record) => record.part(8));
  const attributes: StoredAttributes = new Map();
  for (const message of [...header.all(MESSAGE.attribute), ...dense]) {
    const [version, flags] = message.bytes(2);
    if (version < 1 || version > 3) throw message.error('has a damaged attribute');
    const sizes = [message.u16(), message.u16(), message.u16()];
    message.skip(version === 3 ? 1 : 0);
    const [name, datatype, dataspace] = sizes.map((size) =>
      message.part(version === 1 ? (size + 7) & ~7 : size),
    );
    const content = message.part(message.remaining);
    const resolve = (block: Block, flag: number, type: number): Block =>
      version > 1 && flags & flag ? readSharedMessage(file, block.again(), type) : block.again();
    attributes.set(decodeText(name.bytes(name.length)), () => {
      const type = readDatatype(file, resolve(datatype, 1, MESSAGE.datatype));
      const { shape } = readDataspace(file, resolve(dataspace, 2, MESSAGE.dataspace));
      return { type, shape, bytes: content.at(0).bytes(elementCount(shape) * type.sizeBytes) };
    });
  }
  return attributes;
}

export function decodeAttributes(stored: StoredAttributes): Attributes {
  return new Attributes(
    new Map(
      [...stored].map(([name, load]) => [
        name,
        () => {
          const { bytes, type } = load();
          return decodeAttribute(bytes, type);
        },
      ]),
    ),
    (name) => {
      const found = stored.get(name)?.();
      return found && decodeExact(found.bytes, found.type, found.shape);
    },
  );
}

function readDenseMessages(
  file: Hdf5File,
  info: Block | undefined,
  orderBytes: number,
  readHeapId: (record: Block) => Block,
): Block[] {
  const heapAddress = info?.skip(info.at(1).u8() & 1 ? orderBytes : 0).address();
  if (!info || heapAddress === undefined) return [];
  const heap = new FractalHeap(file, heapAddress);
  return readVersion2Tree(file, info.address()).map((record) => heap.object(readHeapId(record)));
}

function readLink(message: Block): Link {
  const flags = message.at(1).u8();
  const kind = flags & 8 ? message.u8() : LINK.hard;
  const creationOrder = flags & 4 ? message.uint(8) : 0;
  const nameBytes = message.skip(flags & 16 ? 1 : 0).uint(1 << (flags & 3));
  const name = decodeText(message.bytes(nameBytes));
  const target = kind === LINK.soft ? decodeText(message.bytes(message.u16())) : undefined;
  return { name, creationOrder, target, address: kind === LINK.hard ? message.address() : undefined };
}

function readSymbolTable(file: Hdf5File, message: Block): Link[] {
  const { addressBytes, sizeBytes } = file;
  const leaves = readVersion1Tree(file, message.address(), sizeBytes);
  const heap = file.block(message.address(), 8 + 2 * sizeBytes + addressBytes, 'name heap').signed('HEAP');
  const namesBytes = heap.at(8).size();
  const names = file.block(heap.skip(sizeBytes).address(), namesBytes, 'name heap');
  const textAt = (offset: number): string => decodeText(names.at(offset).bytes(names.remaining));
  const entryBytes = sizeBytes + addressBytes + 24;
  return leaves.flatMap(({ address }) => {
    const count = file.block(address, 8, 'group').signed('SNOD').at(6).u16();
    const node = file.block(address, 8 + count * entryBytes, 'group').at(8);
    return Array.from({ length: count }, () => {
      const entry = node.part(entryBytes);
      const name = textAt(entry.size());
      const objectAddress = entry.address();
      const target = entry.u32() === SOFT_LINK_ENTRY ? textAt(entry.skip(4).u32()) : undefined;
      return { name, target, address: target === undefined ? objectAddress : undefined, creationOrder: 0 };
    });
  });
}
