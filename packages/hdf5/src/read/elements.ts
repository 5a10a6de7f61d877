import { isUtf8 } from 'node:buffer';
import type { MetadataNumbers, MetadataValue } from '@echosift/model';
import type { AttributeValue } from './attributes.ts';
import type { NumberArray } from './container.ts';

export interface NumberType {
  readonly kind: 'number';
  readonly sizeBytes: number;
  readonly form: 'signed' | 'unsigned' | 'float';
  readonly bigEndian: boolean;
}

export interface RecordMember {
  readonly name: string;
  readonly offsetBytes: number;
  readonly type: ElementType;
}

/** How one value is stored. A `pointer` leads to text or to a list that lies elsewhere in the file. */
export type ElementType =
  | NumberType
  | { readonly kind: 'text' | 'other'; readonly sizeBytes: number }
  | { readonly kind: 'record'; readonly sizeBytes: number; readonly members: readonly RecordMember[] }
  | { readonly kind: 'pointer'; readonly sizeBytes: number; follow(element: Uint8Array): string };

type ArrayMaker = new (
  buffer: ArrayBufferLike,
  offset: number,
  count: number,
) => NumberArray | BigInt64Array | BigUint64Array;

const ARRAYS: Readonly<Record<NumberType['form'], Readonly<Record<number, ArrayMaker>>>> = {
  signed: { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: BigInt64Array },
  unsigned: { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array },
  float: { 2: Uint16Array, 4: Float32Array, 8: Float64Array },
};

export function numberType(form: NumberType['form'], sizeBytes: number, bigEndian: boolean): ElementType {
  return sizeBytes in ARRAYS[form]
    ? { kind: 'number', form, sizeBytes, bigEndian }
    : { kind: 'other', sizeBytes };
}

/** Takes over `bytes`, which must start their own buffer. */
export function decodeNumbers(bytes: Uint8Array, type: NumberType): NumberArray {
  const numbers = decodeExactNumbers(bytes, type);
  const isWide = numbers instanceof BigInt64Array || numbers instanceof BigUint64Array;
  return isWide ? Float64Array.from(numbers, Number) : numbers;
}

function decodeExactNumbers(bytes: Uint8Array, type: NumberType): MetadataNumbers {
  const { form, sizeBytes } = type;
  swapIfBigEndian(bytes, type);
  const numbers = new ARRAYS[form][sizeBytes](bytes.buffer, bytes.byteOffset, bytes.length / sizeBytes);
  return form === 'float' && numbers instanceof Uint16Array
    ? Float32Array.from(numbers, decodeFloat16)
    : numbers;
}

/** Reverses the bytes of each number of a big-endian type, in place. */
export function swapIfBigEndian(bytes: Uint8Array, { sizeBytes, bigEndian }: NumberType): Uint8Array {
  if (!bigEndian || sizeBytes === 1) return bytes;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (sizeBytes === 2) buffer.swap16();
  else if (sizeBytes === 4) buffer.swap32();
  else buffer.swap64();
  return bytes;
}

/** IEEE 754 half precision: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction. */
function decodeFloat16(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return (sign * (exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1)))) / 2 ** 24;
}

/** Up to the first NUL. Files say ASCII and hold UTF-8 or Latin-1, so the bytes decide. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, end < 0 ? bytes.length : end);
  return text.toString(isUtf8(text) ? 'utf8' : 'latin1');
}

export function decodeTexts(bytes: Uint8Array, type: ElementType): string[] {
  return decodeExactTexts(bytes, type).map((text) => text.trim());
}

function decodeExactTexts(bytes: Uint8Array, type: ElementType): string[] {
  return Array.from({ length: type.sizeBytes && bytes.length / type.sizeBytes }, (_, index) => {
    const element = bytes.subarray(index * type.sizeBytes, (index + 1) * type.sizeBytes);
    return type.kind === 'pointer' ? type.follow(element) : decodeText(element);
  });
}

export function decodeAttribute(bytes: Uint8Array, type: ElementType): AttributeValue {
  if (type.kind === 'number') return decodeNumbers(new Uint8Array(bytes), type);
  return type.kind === 'text' || type.kind === 'pointer' ? decodeTexts(bytes, type) : undefined;
}

/** Keeps 64-bit integers and the spaces around text. Undefined for a type that is neither numbers nor text. */
export function decodeExact(
  bytes: Uint8Array,
  type: ElementType,
  shape: readonly number[],
): MetadataValue | undefined {
  if (type.kind === 'number') return { values: decodeExactNumbers(new Uint8Array(bytes), type), shape };
  return type.kind === 'text' || type.kind === 'pointer'
    ? { values: decodeExactTexts(bytes, type), shape }
    : undefined;
}

export function decodeColumns(
  bytes: Uint8Array,
  recordBytes: number,
  members: readonly RecordMember[],
): Map<string, NumberArray> {
  const count = bytes.length / recordBytes;
  const columns = new Map<string, NumberArray>();
  for (const { name, offsetBytes, type } of members) {
    if (type.kind !== 'number') continue;
    const column = new Uint8Array(count * type.sizeBytes);
    for (let record = 0, to = 0; record < count; record++) {
      const from = record * recordBytes + offsetBytes;
      for (let byte = 0; byte < type.sizeBytes; byte++) column[to++] = bytes[from + byte];
    }
    columns.set(name, decodeNumbers(column, type));
  }
  return columns;
}
