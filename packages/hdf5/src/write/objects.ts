import { elementCount } from '../read/container.ts';
import { encodeAttributes, pointToText } from './attributes.ts';
import { joined, u32, u64, viewBytes } from './bytes.ts';
import { ChunkedArray } from './chunked-array.ts';
import {
  attributeMessages,
  chunkedLayout,
  contiguousLayout,
  DIMENSION_LIST_TYPE,
  linkMessages,
  type Message,
  numberType,
  objectHeader,
  REFERENCE_LIST_TYPE,
  STRING_TYPE,
  shapeMessages,
  textType,
} from './messages.ts';
import type { Metadata } from './metadata.ts';
import type { DatasetData, GroupData } from './tree-data.ts';

const NOT_A_VARIABLE = 'This is a netCDF dimension but not a netCDF variable.';

/** One axis of a variable. `slot` is where the variable keeps the address of that axis's dimension. */
interface DimensionUse {
  readonly address: number;
  readonly axis: number;
  readonly slot: Uint8Array;
}

/** The dimensions that a group can see, by name, each with its uses so far. */
type Dimensions = ReadonlyMap<string, DimensionUse[]>;

const isDataset = (member: GroupData | DatasetData): member is DatasetData => 'shape' in member;
const isDimension = (member: GroupData | DatasetData): boolean =>
  isDataset(member) && member.dimensionId !== undefined;

/** Encodes a group and all below it, and returns its address. */
export function addGroup(
  { attributes = {}, members = [] }: GroupData,
  metadata: Metadata,
  inherited: Dimensions = new Map(),
): number {
  const dimensions = new Map(inherited);
  for (const [name, member] of members) if (isDimension(member)) dimensions.set(name, []);
  const addresses = new Map<string, number>();
  // Dimensions come last, because each lists the addresses of the variables that use it.
  for (const [name, member] of members.toSorted(
    ([, a], [, b]) => Number(isDimension(a)) - Number(isDimension(b)),
  )) {
    if (!isDataset(member)) addresses.set(name, addGroup(member, metadata, dimensions));
    else if (member.dimensionId === undefined) addresses.set(name, addVariable(member, dimensions, metadata));
    else addresses.set(name, addDimension(name, member, dimensions.get(name) ?? [], metadata));
  }
  const links = members.map(([name]) => [name, addresses.get(name) ?? 0] as const);
  return metadata.add(
    objectHeader([...linkMessages(links), ...attributeMessages(encodeAttributes(attributes, metadata))]),
  );
}

function addVariable(dataset: DatasetData, known: Dimensions, metadata: Metadata): number {
  const { attributes = {}, dimensions = [] } = dataset;
  const encoded = encodeAttributes(attributes, metadata);
  const slots = dimensions.map(() => metadata.addToHeap(u64(0), 1));
  if (slots.length > 0) {
    const bytes = joined(...slots.map(({ pointer }) => pointer));
    encoded.push(['DIMENSION_LIST', { type: DIMENSION_LIST_TYPE, shape: [slots.length], bytes }]);
  }
  const address = metadata.add(
    objectHeader([...storageMessages(dataset, metadata), ...attributeMessages(encoded)]),
  );
  for (const [axis, name] of dimensions.entries()) {
    const uses = known.get(name);
    if (!uses) throw new Error(`a variable uses the dimension "${name}", which the file does not have`);
    uses.push({ address, axis, slot: slots[axis].stored });
  }
  return address;
}

/** Without `REFERENCE_LIST`, libnetcdf cannot detach a dimension, so renaming one in append mode fails. */
function addDimension(
  name: string,
  dataset: DatasetData,
  uses: readonly DimensionUse[],
  metadata: Metadata,
): number {
  const { shape, content, attributes, dimensionId = 0 } = dataset;
  const asDimension = {
    CLASS: 'DIMENSION_SCALE',
    NAME: content ? name : NOT_A_VARIABLE + String(shape[0]).padStart(10),
    _Netcdf4Dimid: Int32Array.of(dimensionId),
  };
  const encoded = encodeAttributes({ ...asDimension, ...attributes, ...asDimension }, metadata);
  if (uses.length > 0) {
    const bytes = joined(...uses.flatMap(({ address, axis }) => [u64(address), u32(axis), u32(0)]));
    encoded.push(['REFERENCE_LIST', { type: REFERENCE_LIST_TYPE, shape: [uses.length], bytes }]);
  }
  const address = metadata.add(
    objectHeader([...storageMessages(dataset, metadata), ...attributeMessages(encoded)]),
  );
  for (const { slot } of uses) slot.set(u64(address));
  return address;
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
    return [...shapeMessages(numberType(fill), shape, viewBytes(fill)), ...layout];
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
        : [numberType(content), viewBytes(content)];
  return [
    ...shapeMessages(type, shape),
    contiguousLayout(bytes.length > 0 ? metadata.add(bytes) : undefined, bytes.length),
  ];
}
