import { elementCount } from '../read/container.ts';
import { bytesOf, joined, u8, u64 } from './bytes.ts';
import { ChunkedArray } from './chunked-array.ts';
import {
  attributeMessages,
  chunkedLayout,
  contiguousLayout,
  linkMessages,
  type Message,
  numberType,
  objectHeader,
  REFERENCE_LIST_TYPE,
  STRING_TYPE,
  shapeMessages,
  type Typed,
  textType,
} from './messages.ts';
import type { Metadata } from './metadata.ts';
import type { AttributeData, AttributesData, DatasetData, GroupData } from './tree-data.ts';

/** A message has a 16-bit size, and the attribute's name and type take some of it. */
export const MAX_ATTRIBUTE_BYTES = 65_000;
const NOT_A_VARIABLE = 'This is a netCDF dimension but not a netCDF variable.';

const isDataset = (member: GroupData | DatasetData): member is DatasetData => 'shape' in member;

/** Encodes a group and all below it, and returns its address. */
export function addGroup({ attributes = {}, members = [] }: GroupData, metadata: Metadata): number {
  const addresses = new Map<string, number>();
  const isDimension = (member: GroupData | DatasetData): boolean =>
    isDataset(member) && member.dimensionId !== undefined;
  // Dimensions come first, as variables point to them.
  for (const [name, member] of members.toSorted(
    ([, a], [, b]) => Number(isDimension(b)) - Number(isDimension(a)),
  )) {
    addresses.set(
      name,
      isDataset(member) ? addDataset(name, member, addresses, metadata) : addGroup(member, metadata),
    );
  }
  const links = members.map(([name]) => [name, addresses.get(name) ?? 0] as const);
  return metadata.add(
    objectHeader([...linkMessages(links), ...attributeMessages(typedAttributes(attributes, metadata))]),
  );
}

function addDataset(
  name: string,
  dataset: DatasetData,
  siblings: ReadonlyMap<string, number>,
  metadata: Metadata,
): number {
  const { shape, content, attributes, dimensionId, dimensions = [] } = dataset;
  const asDimension = dimensionId !== undefined && {
    CLASS: 'DIMENSION_SCALE',
    NAME: content ? name : NOT_A_VARIABLE + String(shape[0]).padStart(10),
    _Netcdf4Dimid: Int32Array.of(dimensionId),
  };
  const typed = typedAttributes({ ...asDimension, ...attributes }, metadata);
  if (dimensions.length > 0) {
    const pointers = dimensions.map((dimension) => metadata.pointTo(u64(siblings.get(dimension) ?? 0), 1));
    typed.push([
      'DIMENSION_LIST',
      { type: REFERENCE_LIST_TYPE, shape: [pointers.length], bytes: joined(...pointers) },
    ]);
  }
  return metadata.add(objectHeader([...storageMessages(dataset, metadata), ...attributeMessages(typed)]));
}

function storageMessages({ shape, content }: DatasetData, metadata: Metadata): Message[] {
  if (content instanceof ChunkedArray) {
    const { fill, chunkLength, chunks } = content;
    const rowShape = shape.slice(1).map((length) => Math.max(1, length));
    const chunkShape = [Math.ceil(chunkLength / elementCount(rowShape)), ...rowShape];
    const layout = chunkedLayout(
      metadata.indexChunks(chunks, chunkShape),
      chunkShape,
      fill.BYTES_PER_ELEMENT,
    );
    return [...shapeMessages(numberType(fill), shape, bytesOf(fill)), ...layout];
  }
  if (!content) {
    const sample = new Float32Array(0);
    return [
      ...shapeMessages(numberType(sample), shape),
      contiguousLayout(undefined, elementCount(shape) * sample.BYTES_PER_ELEMENT),
    ];
  }
  const [type, bytes] =
    'characters' in content
      ? [textType(1), content.characters]
      : 'strings' in content
        ? [STRING_TYPE, joined(...content.strings.map((text) => pointToText(text, metadata)))]
        : [numberType(content), bytesOf(content)];
  return [
    ...shapeMessages(type, shape),
    contiguousLayout(bytes.length > 0 ? metadata.add(bytes) : undefined, bytes.length),
  ];
}

function pointToText(text: string, metadata: Metadata): Uint8Array {
  return metadata.pointTo(Buffer.from(text), Buffer.byteLength(text));
}

function typedAttributes(attributes: AttributesData, metadata: Metadata): [string, Typed][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, Typed][] =>
    value === undefined ? [] : [[name, typedValue(name, value, metadata)]],
  );
}

function typedValue(name: string, value: NonNullable<AttributeData>, metadata: Metadata): Typed {
  if (typeof value === 'string') {
    const bytes = joined(value, u8(0));
    if (bytes.length > MAX_ATTRIBUTE_BYTES)
      return { type: STRING_TYPE, shape: [], bytes: pointToText(value, metadata) };
    return { type: textType(bytes.length, bytes.length === value.length + 1), shape: [], bytes };
  }
  if (typeof value !== 'object') {
    const scalar = typeof value === 'number' ? Float64Array.of(value) : BigInt64Array.of(value);
    return { type: numberType(scalar), shape: [], bytes: bytesOf(scalar) };
  }
  if (value.byteLength > MAX_ATTRIBUTE_BYTES)
    throw new RangeError(`${name} has ${value.length} values, too many for an attribute`);
  return { type: numberType(value), shape: [value.length], bytes: bytesOf(value) };
}
