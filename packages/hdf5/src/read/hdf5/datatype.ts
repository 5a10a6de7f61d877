import { decodeText, type ElementType, numberType, type RecordMember } from '../elements.ts';
import { type Block, countWidth, type Hdf5File } from './file.ts';
import { readHeapObject } from './global-heap.ts';

const CLASS = {
  integer: 0,
  float: 1,
  time: 2,
  string: 3,
  bitField: 4,
  opaque: 5,
  compound: 6,
  reference: 7,
  enumeration: 8,
  variableLength: 9,
  array: 10,
} as const;
const MAX_DEPTH = 8;
const MAX_DIMENSIONS = 32;
const IEEE_MANTISSA_BITS: Readonly<Record<number, number>> = { 2: 10, 4: 23, 8: 52 };

interface TypeHeader {
  readonly version: number;
  readonly flags: number;
  readonly sizeBytes: number;
}

export interface Dataspace {
  readonly shape: readonly number[];
  /** Infinite along a dimension that can grow without limit. */
  readonly maxShape: readonly number[];
}

export function readDataspace(file: Hdf5File, block: Block): Dataspace {
  const [version, rank, flags, kind] = block.bytes(4);
  if (version < 1 || version > 2 || rank > MAX_DIMENSIONS) throw block.error('has a damaged shape');
  if (version === 2 && kind === 2) return { shape: [0], maxShape: [0] };
  block.skip(version === 1 ? 4 : 0);
  const shape = Array.from({ length: rank }, () => block.size());
  const maxShape = flags & 1 ? shape.map(() => block.optional(file.sizeBytes) ?? Infinity) : shape;
  if (shape.some((length, axis) => length > maxShape[axis])) throw block.error('has a damaged shape');
  return { shape, maxShape };
}

/** Reads to the end of the type's description, as the next member of a record follows it. */
export function readDatatype(file: Hdf5File, block: Block, depth = 0): ElementType {
  const first = block.u8();
  const header: TypeHeader = { version: first >> 4, flags: block.uint(3), sizeBytes: block.u32() };
  const { flags, sizeBytes } = header;
  if (depth > MAX_DEPTH || sizeBytes === 0) throw block.error('has a damaged type');
  const inner = (): ElementType => readDatatype(file, block, depth + 1);
  const other: ElementType = { kind: 'other', sizeBytes };
  switch (first & 15) {
    case CLASS.integer:
    case CLASS.bitField: {
      const isSigned = (flags & 8) !== 0;
      const [bitOffset, bitCount] = [block.u16(), block.u16()];
      const isPlain = bitOffset === 0 && (bitCount === 8 * sizeBytes || !isSigned);
      return isPlain ? numberType(isSigned ? 'signed' : 'unsigned', sizeBytes, (flags & 1) !== 0) : other;
    }
    case CLASS.float:
      return block.bytes(12)[7] === IEEE_MANTISSA_BITS[sizeBytes]
        ? numberType('float', sizeBytes, (flags & 1) !== 0)
        : other;
    case CLASS.string:
      return { kind: 'text', sizeBytes };
    case CLASS.compound:
      return { kind: 'record', sizeBytes, members: readMembers(block, header, inner) };
    case CLASS.enumeration: {
      const base = inner();
      for (let member = 0; member < (flags & 0xffff); member++) readName(block, header);
      block.skip((flags & 0xffff) * base.sizeBytes);
      return base;
    }
    case CLASS.variableLength:
      inner();
      if ((flags & 15) !== 1) return other;
      return { kind: 'pointer', sizeBytes, follow: (element) => decodeText(readHeapObject(file, element)) };
    case CLASS.array: {
      const rank = block.u8();
      block.skip(header.version < 3 ? 3 + 8 * rank : 4 * rank);
      inner();
      return other;
    }
    case CLASS.time:
    case CLASS.opaque:
      block.skip((first & 15) === CLASS.time ? 2 : flags & 0xff);
      return other;
    case CLASS.reference:
      return other;
    default:
      throw block.error(`has a type of the unknown class ${first & 15}`);
  }
}

function readMembers(block: Block, header: TypeHeader, readType: () => ElementType): RecordMember[] {
  const { version, flags, sizeBytes } = header;
  let usedBytes = 0;
  return Array.from({ length: flags & 0xffff }, () => {
    const name = readName(block, header);
    const offsetBytes = block.uint(version < 3 ? 4 : countWidth(sizeBytes));
    block.skip(version === 1 ? 28 : 0);
    const type = readType();
    usedBytes += type.sizeBytes;
    if (Math.max(usedBytes, offsetBytes + type.sizeBytes) > sizeBytes)
      throw block.error('has a damaged type');
    return { name, offsetBytes, type };
  });
}

function readName(block: Block, { version }: TypeHeader): string {
  const start = block.offset;
  let lengthBytes = 1;
  while (block.u8() !== 0) lengthBytes++;
  return decodeText(block.at(start).bytes(version < 3 ? (lengthBytes + 7) & ~7 : lengthBytes));
}
