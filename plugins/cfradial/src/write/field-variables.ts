import { type Field, freeName, type Reporter, STANDARD_FIELDS, type Sweep } from '@echosift/core';
import {
  type AttributesData,
  ChunkedArray,
  type DatasetData,
  type Hdf5Writer,
  metaAttributes,
} from '@echosift/hdf5/write';
import { withScratch } from '@echosift/kernels';
import { FIELDS_PER_FLAG_VARIABLE, FLAG_VARIABLE, flagMeaning, flagVariableName } from '../no-echo-flags.ts';
import { encodeField, FLOATS, isSameStorage, type Storage, storageFor } from './encode-field.ts';

interface Column {
  readonly name: string;
  readonly attributes: AttributesData;
  /** Among the fields: it decides which bit of which flag variable is this one's. */
  readonly place: number;
  readonly sweeps: number[];
  storage: Storage;
  array: ChunkedArray;
}

const CF_UNITS: Readonly<Record<string, string>> = { deg: 'degrees', 'deg/km': 'degrees/km' };
const LONGEST_NAME = 200;
/** What CfRadial and its readers use for other things. */
const RESERVED =
  /^(time(_(coverage|reference).*)?|range|azimuth|elevation|(lat|long|alt)itude|frequency|prt(_mode)?|nyquist_velocity|fixed_angle|n_points|string_length|sweep(_.*)?|ray_.*|radar_beam_width_.|(volume_number|follow_mode|primary_axis|(platform|instrument)_type))$/i;

/** The fields of one or more sweeps, each as one variable in which the sweeps follow one another. */
export class FieldVariables {
  private readonly file: Hdf5Writer;
  private readonly chunkLength: number;
  private readonly version: 1 | 2;
  private readonly report: Reporter;
  private readonly columns = new Map<string, Column>();
  private readonly flagArrays: ChunkedArray[] = [];
  private sweepCount = 0;
  private position = 0;

  constructor(file: Hdf5Writer, chunkLength: number, version: 1 | 2, report: Reporter) {
    this.file = file;
    this.chunkLength = chunkLength;
    this.version = version;
    this.report = report;
  }

  append({ fields, geometry }: Sweep): void {
    const gateTotal = geometry.rayCount * geometry.gateCount;
    const flagsByVariable = new Map<number, Int8Array>();
    for (const [name, field] of fields) {
      const column = this.columns.get(name) ?? this.addColumn(name, field, fields);
      if (column.storage !== FLOATS && !isSameStorage(column.storage, storageFor(field))) this.widen(column);
      const variable = Math.floor(column.place / FIELDS_PER_FLAG_VARIABLE);
      const flags = flagsByVariable.get(variable) ?? new Int8Array(gateTotal);
      flagsByVariable.set(variable, flags);
      const bit = { flags, mask: maskOf(column) };
      withScratch((scratch) =>
        column.array.write(this.position, encodeField(scratch, field, column.storage, bit)),
      );
      column.sweeps.push(this.sweepCount);
    }
    for (const [variable, flags] of flagsByVariable) {
      if (Buffer.from(flags.buffer).equals(new Uint8Array(flags.length))) continue;
      this.flagArrays[variable] ??= new ChunkedArray(this.file, Int8Array.of(0), this.chunkLength);
      this.flagArrays[variable].write(this.position, flags);
    }
    this.position += gateTotal;
    this.sweepCount++;
  }

  end(shape: readonly number[], dimensions: readonly string[]): [string, DatasetData][] {
    const columns = [...this.columns.values()];
    const variable = (array: ChunkedArray, attributes: AttributesData): DatasetData => {
      return {
        shape,
        dimensions,
        content: array.end(),
        attributes: { ...attributes, coordinates: 'elevation azimuth range' },
      };
    };
    const flagVariables = this.flagArrays.flatMap((array, number): [string, DatasetData][] => {
      const own = columns.slice(number * FIELDS_PER_FLAG_VARIABLE, (number + 1) * FIELDS_PER_FLAG_VARIABLE);
      const attributes = {
        long_name: 'Which fields were measured and had no echo',
        units: '1',
        flag_masks: Int8Array.from(own, maskOf),
        flag_meanings: own.map(({ name }) => flagMeaning(name)).join(' '),
      };
      return [[flagVariableName(number), variable(array, attributes)]];
    });
    return [
      ...columns.map((column): [string, DatasetData] => [
        column.name,
        variable(column.array, this.attributesOf(column)),
      ]),
      ...flagVariables,
    ];
  }

  private attributesOf({ attributes, storage, array, place, sweeps }: Column): AttributesData {
    const isScaled = storage.gain !== 1 || storage.offset !== 0;
    const flagVariable = Math.floor(place / FIELDS_PER_FLAG_VARIABLE);
    return {
      _FillValue: array.fill,
      ...attributes,
      scale_factor: isScaled ? storage.gain : undefined,
      add_offset: isScaled ? storage.offset : undefined,
      ancillary_variables: this.flagArrays[flagVariable] && flagVariableName(flagVariable),
      sweeps: sweeps.length < this.sweepCount ? Int32Array.from(sweeps) : undefined,
    };
  }

  private addColumn(fieldName: string, field: Field, beside: Sweep['fields']): Column {
    const name = this.variableName(fieldName, beside);
    const storage = storageFor(field);
    const { cfName, cfAliases } = Object.hasOwn(STANDARD_FIELDS, name)
      ? STANDARD_FIELDS[name]
      : { cfName: undefined, cfAliases: undefined };
    const attributes = {
      long_name: field.description ?? fieldName,
      standard_name: this.version === 1 ? (cfAliases?.[0] ?? cfName) : cfName,
      units: CF_UNITS[field.unit] ?? field.unit,
      ...metaAttributes(field, storage.Type),
      ...(name === fieldName ? {} : { source_name: field.sourceName ?? fieldName }),
    };
    const column = {
      name,
      attributes,
      storage,
      array: this.arrayFor(storage),
      place: this.columns.size,
      sweeps: [],
    };
    this.columns.set(fieldName, column);
    return column;
  }

  private variableName(fieldName: string, beside: Sweep['fields']): string {
    const plain = fieldName
      .normalize()
      .replace(/[^\p{L}\d_.+-]/gu, '_')
      .slice(0, LONGEST_NAME);
    const allowed =
      /^[\p{L}\d]/u.test(plain) && !RESERVED.test(plain) && !FLAG_VARIABLE.test(plain)
        ? plain
        : `FIELD_${plain}`;
    const used = new Set([...this.columns.values()].map(({ name }) => name));
    const name = freeName(allowed, {
      has: (other) => used.has(other) || (other !== fieldName && beside.has(other)),
    });
    if (name !== fieldName)
      this.report.warn(`CfRadial does not allow a field the name "${fieldName}"; it is written as ${name}`);
    return name;
  }

  private arrayFor({ Type, fill }: Storage): ChunkedArray {
    return new ChunkedArray(this.file, Type.of(fill), this.chunkLength);
  }

  /** A variable has one packing. When a later sweep has another, as velocity may, all of it turns into floats. */
  private widen(column: Column): void {
    const { fill, gain, offset } = column.storage;
    const floats = this.arrayFor(FLOATS);
    for (const [position, codes] of column.array.readBack()) {
      const written = codes.subarray(0, this.position - position);
      floats.write(
        position,
        Float32Array.from(written, (code) => (code === fill ? FLOATS.fill : code * gain + offset)),
      );
    }
    column.storage = FLOATS;
    column.array = floats;
  }
}

function maskOf({ place }: Column): number {
  return 1 << (place % FIELDS_PER_FLAG_VARIABLE);
}
