import type { MetadataValue } from '@echosift/model';
import { joined, u8, viewBytes } from './bytes.ts';
import {
  HEAP_POINTER_BYTES,
  LONG_TEXT_TYPE,
  numberType,
  STRING_TYPE,
  type Typed,
  textType,
} from './messages.ts';
import type { Metadata } from './metadata.ts';
import type { AttributeData, AttributesData } from './tree-data.ts';

/** A message has a 16-bit size, and the attribute's name and type take some of it. */
export const MAX_ATTRIBUTE_BYTES = 65_000;

/** Any attribute in the form in which a source's own are carried. */
export function toMetadataValue(value: NonNullable<AttributeData>): MetadataValue {
  if (typeof value === 'string') return { values: [value], shape: [] };
  if (typeof value === 'number') return { values: Float64Array.of(value), shape: [] };
  if (typeof value === 'bigint') return { values: BigInt64Array.of(value), shape: [] };
  return ArrayBuffer.isView(value) ? { values: value, shape: [value.length] } : value;
}

/** Whether an object header has room for the attribute. Text of any length fits, as it can go to the heap. */
export function fitsAttribute({ values }: MetadataValue): boolean {
  return (
    (ArrayBuffer.isView(values) ? values.byteLength : values.length * HEAP_POINTER_BYTES) <=
    MAX_ATTRIBUTE_BYTES
  );
}

export function pointToText(text: string, metadata: Metadata): Uint8Array {
  return metadata.pointTo(Buffer.from(text), Buffer.byteLength(text));
}

export function encodeAttributes(attributes: AttributesData, metadata: Metadata): [string, Typed][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, Typed][] =>
    value === undefined ? [] : [[name, encodeAttribute(name, toMetadataValue(value), metadata)]],
  );
}

function encodeAttribute(name: string, value: MetadataValue, metadata: Metadata): Typed {
  const { values, shape } = value;
  if (!fitsAttribute(value))
    throw new RangeError(`${name} has ${values.length} values, too many for an attribute`);
  if (ArrayBuffer.isView(values)) return { type: numberType(values), shape, bytes: viewBytes(values) };
  if (values.length > 1)
    return { type: STRING_TYPE, shape, bytes: joined(...values.map((text) => pointToText(text, metadata))) };
  const [text = ''] = values;
  const bytes = joined(text, u8(0));
  if (bytes.length > MAX_ATTRIBUTE_BYTES)
    return { type: LONG_TEXT_TYPE, shape: [], bytes: pointToText(text, metadata) };
  return { type: textType(bytes.length), shape: [], bytes };
}
