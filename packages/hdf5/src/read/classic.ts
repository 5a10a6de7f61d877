// The NetCDF-3 layouts: CDF-1 (classic), CDF-2 (64-bit offsets) and CDF-5 (64-bit data).
import { ByteCursor } from '@echosift/bytes';
import { InputError, type MetadataValue, type Source } from '@echosift/model';
import { Attributes, type AttributeValue } from './attributes.ts';
import { type Container, describeTruncation, elementCount, getIgnoringCase } from './container.ts';
import { decodeAttribute, decodeExact, decodeText, type ElementType, numberType } from './elements.ts';
import { createVariable, type RowStore } from './variable.ts';

interface Dimension {
  readonly name: string;
  /** 0 for the record dimension. */
  readonly length: number;
}

interface Declared {
  readonly name: string;
  readonly dimensions: readonly Dimension[];
  readonly attributes: Attributes;
  readonly type: ElementType;
  readonly startByte: number;
  readonly rowBytes: number;
  readonly inRecords: boolean;
}

const TYPES: readonly (ElementType | undefined)[] = [
  undefined,
  numberType('signed', 1, true),
  { kind: 'text', sizeBytes: 1 },
  ...[2, 4].map((size) => numberType('signed', size, true)),
  ...[4, 8].map((size) => numberType('float', size, true)),
  ...[1, 2, 4].map((size) => numberType('unsigned', size, true)),
  numberType('signed', 8, true),
  numberType('unsigned', 8, true),
];
const TAGS = { dimensions: 10, variables: 11, attributes: 12 } as const;
const HEADER_SIZES_BYTES = [2 ** 16, 2 ** 20, 2 ** 24];
const MAX_DIMENSIONS = 32;

const padToWord = (sizeBytes: number): number => Math.ceil(sizeBytes / 4) * 4;

export function isClassic(source: Source): boolean {
  const [c, d, f, version] = source.read(0, 4);
  return c === 0x43 && d === 0x44 && f === 0x46 && [1, 2, 5].includes(version);
}

export function openClassic(source: Source): Container {
  const { statedRecords, dimensions, attributes, declared } = readHeader(source);
  const inRecords = declared.filter((variable) => variable.inRecords);
  // Records are padToWord to four bytes, unless they hold a single variable.
  const recordBytes =
    inRecords.length === 1
      ? inRecords[0].rowBytes
      : inRecords.reduce((sum, { rowBytes }) => sum + padToWord(rowBytes), 0);
  // A file that was written as a stream does not know its count.
  const records =
    statedRecords >= 0
      ? statedRecords
      : Math.max(0, Math.floor((source.sizeBytes - (inRecords[0]?.startByte ?? 0)) / (recordBytes || 1)));

  let statedBytes = 0;
  const variables = new Map(
    declared.map((variable) => {
      const shape = variable.dimensions.map(({ length }) => length || records);
      const store = createRowStore(source, variable, variable.inRecords ? recordBytes : variable.rowBytes);
      if (shape[0] !== 0) statedBytes = Math.max(statedBytes, store.endOf(0, shape[0] ?? 1));
      const opened = createVariable({
        file: source,
        path: `/${variable.name}`,
        shape,
        type: variable.type,
        store,
        attributes: () => variable.attributes,
        dimensions: () => variable.dimensions.map(({ name }) => name),
      });
      return [variable.name, opened];
    }),
  );
  return {
    name: source.name,
    format: 'NetCDF-3',
    truncation: describeTruncation(source.sizeBytes, statedBytes),
    dimensionLengths: new Map(dimensions.map(({ name, length }) => [name, length || records])),
    root: {
      path: '/',
      attributes,
      names: () => [...variables.keys()],
      group: () => undefined,
      variable: (name) => getIgnoringCase(variables, name),
    },
  };
}

function createRowStore(source: Source, { startByte, rowBytes }: Declared, strideBytes: number): RowStore {
  return {
    endOf: (firstRow, rowCount) => startByte + (firstRow + rowCount - 1) * strideBytes + rowBytes,
    read(firstRow: number, rowCount: number): Uint8Array {
      const bytes = new Uint8Array(rowCount * rowBytes);
      const runBytes = strideBytes === rowBytes ? bytes.length : rowBytes;
      for (let to = 0, row = firstRow; to < bytes.length; to += runBytes, row++) {
        source.readInto(startByte + row * strideBytes, bytes.subarray(to, to + runBytes));
      }
      return bytes;
    },
  };
}

/** The header does not state its length, so a longer start of the file is tried when it runs out. */
function readHeader(source: Source, attempt = 0): Header {
  const sizeBytes = HEADER_SIZES_BYTES[attempt];
  try {
    return new Header(new ByteCursor(source.read(0, sizeBytes), 'big', source.name, 'NetCDF header'));
  } catch (error) {
    const canGrow = sizeBytes < source.sizeBytes && attempt + 1 < HEADER_SIZES_BYTES.length;
    if (error instanceof InputError && canGrow) return readHeader(source, attempt + 1);
    throw error;
  }
}

class Header {
  readonly statedRecords: number;
  readonly dimensions: Declared['dimensions'];
  readonly attributes: Attributes;
  readonly declared: readonly Declared[];
  readonly #cursor: ByteCursor;
  readonly #version: number;

  constructor(cursor: ByteCursor) {
    this.#cursor = cursor;
    this.#version = cursor.at(3).u8();
    this.statedRecords = this.#version === 5 ? cursor.i64() : cursor.i32();
    this.dimensions = this.#list('dimensions', () => ({ name: this.#name(), length: this.#count() }));
    this.attributes = this.#attributes();
    this.declared = this.#list('variables', () => this.#variable(this.dimensions));
  }

  #count(wide = this.#version === 5): number {
    const count = wide ? this.#cursor.i64() : this.#cursor.u32();
    if (count < 0) throw this.#cursor.error(`has ${count} where a size should be`);
    return count;
  }

  #bytes(count: number): Uint8Array {
    return this.#cursor.bytes(padToWord(count)).subarray(0, count);
  }

  #name(): string {
    return decodeText(this.#bytes(this.#count()));
  }

  #type(): ElementType {
    const code = this.#cursor.u32();
    const type = TYPES[code];
    if (!type) throw this.#cursor.error(`has the unknown type ${code}`);
    return type;
  }

  #list<Item>(what: keyof typeof TAGS, readItem: () => Item): Item[] {
    const tag = this.#cursor.u32();
    const count = this.#count();
    if (count > 0 && tag !== TAGS[what]) throw this.#cursor.error(`is damaged where it should list ${what}`);
    const items: Item[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }

  #attributes(): Attributes {
    const exact = new Map<string, () => MetadataValue | undefined>();
    const entries = this.#list('attributes', (): [string, () => AttributeValue] => {
      const name = this.#name();
      const type = this.#type();
      const bytes = this.#bytes(this.#count() * type.sizeBytes);
      exact.set(name, () =>
        type.kind === 'text'
          ? { values: [decodeText(bytes)], shape: [] }
          : decodeExact(bytes, type, [bytes.length / type.sizeBytes]),
      );
      return [name, () => (type.kind === 'text' ? [decodeText(bytes)] : decodeAttribute(bytes, type))];
    });
    return new Attributes(new Map(entries), (name) => exact.get(name)?.());
  }

  #variable(known: readonly Dimension[]): Declared {
    const name = this.#name();
    const rank = this.#count();
    if (rank > MAX_DIMENSIONS) throw this.#cursor.error(`gives ${name} ${rank} dimensions`);
    const dimensions = Array.from({ length: rank }, () => known[this.#count()]);
    if (dimensions.some((dimension, axis) => !dimension || (axis > 0 && dimension.length === 0))) {
      throw this.#cursor.error(`gives ${name} a dimension that it cannot have`);
    }
    const attributes = this.#attributes();
    const type = this.#type();
    this.#count(); // Its stated size, which overflows for large variables.
    const startByte = this.#count(this.#version > 1);
    const rowBytes = elementCount(dimensions.slice(1).map(({ length }) => length)) * type.sizeBytes;
    return {
      name,
      dimensions,
      attributes,
      type,
      startByte,
      rowBytes,
      inRecords: dimensions[0]?.length === 0,
    };
  }
}
