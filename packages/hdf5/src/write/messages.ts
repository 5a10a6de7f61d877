// The messages of an object header, in the forms that HDF5 1.8 and later read.
import { MESSAGE } from '../read/hdf5/object-header.ts';
import { joined, NONE, u8, u16, u32, u64, withChecksum } from './bytes.ts';
import type { Numbers } from './tree-data.ts';

export interface Message {
  readonly type: number;
  readonly body: Uint8Array;
  /** Of an attribute. */
  readonly creationOrder?: number;
}

/** Values with their encoded type. */
export interface Typed {
  readonly type: Uint8Array;
  readonly shape: readonly number[];
  readonly bytes: Uint8Array;
}

const GROUP_INFO = 10;
export const HEAP_POINTER_BYTES = 16;
const TRACKED_AND_INDEXED = 3;
const DEFLATE_LEVEL = 1;

const typeStart = (typeClass: number, flags: readonly number[], sizeBytes: number): Uint8Array =>
  joined(u8(0x10 | typeClass, flags[0], flags[1] ?? 0, 0), u32(sizeBytes));

export function numberType(sample: Numbers): Uint8Array {
  const bits = 8 * sample.BYTES_PER_ELEMENT;
  if (sample instanceof Float32Array || sample instanceof Float64Array) {
    const exponentBits = bits === 32 ? 8 : 11;
    const mantissaBits = bits - 1 - exponentBits;
    const layout = joined(
      u16(0),
      u16(bits),
      u8(mantissaBits, exponentBits, 0, mantissaBits),
      u32(2 ** (exponentBits - 1) - 1),
    );
    return joined(typeStart(1, [0x20, bits - 1], bits / 8), layout);
  }
  const isUnsigned = [Uint8Array, Uint16Array, Uint32Array, BigUint64Array].some(
    (Type) => sample instanceof Type,
  );
  return joined(typeStart(0, [isUnsigned ? 0 : 8], bits / 8), u16(0), u16(bits));
}

/** Text is tagged ASCII even when its bytes are UTF-8, because BALTRAD's HLHDF cannot open any other. */
export const textType = (sizeBytes: number): Uint8Array => typeStart(3, [0], sizeBytes);

const heapTextType = (characterSet: number): Uint8Array =>
  joined(typeStart(9, [1, characterSet], HEAP_POINTER_BYTES), numberType(new Uint8Array(0)));
const OBJECT_REFERENCE_TYPE = typeStart(7, [0], 8);

/** NetCDF's `string`. */
export const STRING_TYPE: Uint8Array = heapTextType(1);
/** For an attribute that is too long for an object header. */
export const LONG_TEXT_TYPE: Uint8Array = heapTextType(0);
export const DIMENSION_LIST_TYPE: Uint8Array = joined(
  typeStart(9, [0], HEAP_POINTER_BYTES),
  OBJECT_REFERENCE_TYPE,
);

/** A member of a record, in version 1: its name padded to eight bytes, its offset, and no array dimensions. */
const recordMember = (name: string, offsetBytes: number, type: Uint8Array): Uint8Array =>
  joined(name, new Uint8Array(8 - (name.length % 8)), u32(offsetBytes), new Uint8Array(28), type);

/** A record of 16 bytes: a variable that uses a dimension, and the axis on which it does. */
export const REFERENCE_LIST_TYPE: Uint8Array = joined(
  typeStart(6, [2], 16),
  recordMember('dataset', 0, OBJECT_REFERENCE_TYPE),
  recordMember('dimension', 8, numberType(new Int32Array(0))),
);

function dataspace(shape: readonly number[]): Uint8Array {
  return joined(u8(2, shape.length, 0, shape.length > 0 ? 1 : 0), ...shape.map(u64));
}

export function shapeMessages(type: Uint8Array, shape: readonly number[], fill?: Uint8Array): Message[] {
  // Room is made when first written to; the fill value is used if there is one.
  const fillBody = fill ? joined(u8(3, 0x2b), u32(fill.length), fill) : u8(3, 0x0a);
  return [
    { type: MESSAGE.dataspace, body: dataspace(shape) },
    { type: MESSAGE.datatype, body: type },
    { type: MESSAGE.fill, body: fillBody },
  ];
}

export function contiguousLayout(address: number | undefined, sizeBytes: number): Message {
  return {
    type: MESSAGE.layout,
    body: joined(u8(3, 1), address === undefined ? NONE : u64(address), u64(sizeBytes)),
  };
}

/** Chunks that are shuffled and then deflated. */
export function chunkedLayout(
  index: number | undefined,
  chunkShape: readonly number[],
  elementBytes: number,
): Message[] {
  const filter = (id: number, setting: number): Uint8Array => joined(u16(id), u16(1), u16(1), u32(setting));
  const sizes = [...chunkShape, elementBytes].map(u32);
  return [
    { type: MESSAGE.filters, body: joined(u8(2, 2), filter(2, elementBytes), filter(1, DEFLATE_LEVEL)) },
    {
      type: MESSAGE.layout,
      body: joined(u8(3, 2, sizes.length), index === undefined ? NONE : u64(index), ...sizes),
    },
  ];
}

/** NetCDF wants the order of creation kept, for links as for attributes. */
export function linkMessages(links: readonly (readonly [name: string, address: number])[]): Message[] {
  const link = ([name, address]: readonly [string, number], order: number): Message => ({
    type: MESSAGE.link,
    body: joined(
      u8(1, 0x15),
      u64(order),
      u8(Number(Buffer.byteLength(name) > name.length)),
      u16(Buffer.byteLength(name)),
      name,
      u64(address),
    ),
  });
  return [
    { type: MESSAGE.linkInfo, body: joined(u8(0, TRACKED_AND_INDEXED), u64(links.length), NONE, NONE, NONE) },
    { type: GROUP_INFO, body: u8(0, 0) },
    ...links.map(link),
  ];
}

export function attributeMessages(attributes: readonly (readonly [name: string, value: Typed])[]): Message[] {
  const attribute = (
    [name, { type, shape, bytes }]: readonly [string, Typed],
    creationOrder: number,
  ): Message => {
    const parts = [joined(name, u8(0)), type, dataspace(shape)];
    const body = joined(u8(3, 0), ...parts.map(({ length }) => u16(length)), u8(0), ...parts, bytes);
    return { type: MESSAGE.attribute, body, creationOrder };
  };
  return [
    {
      type: MESSAGE.attributeInfo,
      body: joined(u8(0, TRACKED_AND_INDEXED), u16(attributes.length), NONE, NONE, NONE),
    },
    ...attributes.map(attribute),
  ];
}

export function objectHeader(messages: readonly Message[]): Uint8Array {
  const framed = joined(
    ...messages.flatMap(({ type, body, creationOrder = 0 }) => [
      u8(type),
      u16(body.length),
      u8(0),
      u16(creationOrder),
      body,
    ]),
  );
  // The flags say: a four-byte size, and attributes in their order of creation.
  return withChecksum(joined('OHDR', u8(2, 0x0e), u32(framed.length), framed));
}
