import type { Field, Reporter, ResultSweep } from '@echosift/core';
import { type AttributesData, ChunkedArray, type DatasetData, type Hdf5Writer } from '@echosift/hdf5/write';
import { withScratch } from '@echosift/kernels';
import { FIELDS_PER_FLAG_VARIABLE, flagMeaning, flagVariableName } from '../no-echo-flags.ts';
import {
  chooseStorage,
  encodeField,
  FLOATS,
  isSameStorage,
  type Storage,
  type Stored,
} from './encode-field.ts';
import {
  buildStorageAttributes,
  type FieldLabels,
  isWithinLimits,
  labelField,
  renameListed,
} from './field-attributes.ts';
import { chooseVariableName } from './variable-name.ts';

interface Column {
  readonly name: string;
  readonly labels: FieldLabels;
  /** Its number among the fields, which decides its bit in the flag variables. */
  readonly place: number;
  /** The sweeps that have the field. */
  sweeps: number[];
  keepsLimits: boolean;
  storage: Storage;
  array: ChunkedArray;
}

/** The fields of one or more sweeps, each as one variable in which the sweeps follow one another. */
export class FieldVariables {
  private readonly file: Hdf5Writer;
  private readonly chunkLength: number;
  private readonly version: 1 | 2;
  private readonly report: Reporter;
  private readonly columns = new Map<string, Column>();
  private readonly flagArrays: ChunkedArray[] = [];
  /** Where each sweep's gates were appended. */
  private readonly runs: { start: number; length: number }[] = [];
  private position = 0;

  constructor(file: Hdf5Writer, chunkLength: number, version: 1 | 2, report: Reporter) {
    this.file = file;
    this.chunkLength = chunkLength;
    this.version = version;
    this.report = report;
  }

  /** `rays` lists the sweep's rays in the order in which to write them. */
  append(sweep: ResultSweep, rays: Int32Array): void {
    const { rayCount, gateCount } = sweep.geometry;
    const flagsByVariable = new Map<number, Int8Array>();
    for (const [name, field] of sweep.fields) {
      const column = this.columns.get(name) ?? this.addColumn(name, field, sweep);
      if (column.storage !== FLOATS && !isSameStorage(column.storage, chooseStorage(field)))
        this.widen(column);
      const variable = Math.floor(column.place / FIELDS_PER_FLAG_VARIABLE);
      const flags = flagsByVariable.get(variable) ?? new Int8Array(rayCount * gateCount);
      flagsByVariable.set(variable, flags);
      withScratch((scratch) => {
        const stored = encodeField(scratch, field, column.storage, { flags, mask: getFlagMask(column) });
        column.keepsLimits &&= isWithinLimits(column.labels, stored, column.storage);
        column.array.write(this.position, reorderRays(stored, rays, gateCount));
      });
      column.sweeps.push(this.runs.length);
    }
    for (const [variable, flags] of flagsByVariable) {
      if (Buffer.from(flags.buffer).equals(new Uint8Array(flags.length))) continue;
      this.flagArrays[variable] ??= new ChunkedArray(this.file, Int8Array.of(0), this.chunkLength);
      this.flagArrays[variable].write(this.position, reorderRays(flags, rays, gateCount));
    }
    this.runs.push({ start: this.position, length: rayCount * gateCount });
    this.position += rayCount * gateCount;
  }

  /** After the last sweep, puts the sweeps in this order. They must be all that the file holds. */
  reorderSweeps(order: readonly number[]): void {
    const columns = [...this.columns.values()];
    const arrays = [...columns.map(({ array }) => array), ...this.flagArrays.flat()];
    ChunkedArray.reorder(
      this.file,
      arrays,
      order.map((sweep) => this.runs[sweep]),
    );
    for (const column of columns)
      column.sweeps = [...order.keys()].filter((place) => column.sweeps.includes(order[place]));
  }

  names(): string[] {
    return [...this.columns.values()].map(({ name }) => name);
  }

  end(shape: readonly number[], dimensions: readonly string[]): [string, DatasetData][] {
    const columns = [...this.columns.values()];
    const variable = (array: ChunkedArray, attributes: AttributesData): DatasetData => {
      return {
        shape,
        dimensions,
        content: array.end(),
        attributes: { coordinates: 'elevation azimuth range', ...attributes },
      };
    };
    const flagVariables = this.flagArrays.flatMap((array, number): [string, DatasetData][] => {
      const own = columns.slice(number * FIELDS_PER_FLAG_VARIABLE, (number + 1) * FIELDS_PER_FLAG_VARIABLE);
      const attributes = {
        long_name: 'Which fields were measured and had no echo',
        units: '1',
        flag_masks: Int8Array.from(own, getFlagMask),
        flag_meanings: own.map(({ name }) => flagMeaning(name)).join(' '),
      };
      return [[flagVariableName(number), variable(array, attributes)]];
    });
    return [
      ...columns.map((column): [string, DatasetData] => [
        column.name,
        variable(column.array, this.buildAttributes(column)),
      ]),
      ...flagVariables,
    ];
  }

  private buildAttributes({ labels, storage, keepsLimits, place, sweeps }: Column): AttributesData {
    const flagVariable = Math.floor(place / FIELDS_PER_FLAG_VARIABLE);
    const newNames = new Map(
      [...this.columns.values()].toReversed().map(({ name, labels }) => [labels.sourceName, name]),
    );
    const ancillary = renameListed(labels.carried.ancillary_variables, newNames);
    if (this.flagArrays[flagVariable]) ancillary.push(flagVariableName(flagVariable));
    const qualified = renameListed(labels.carried.qualified_variables, newNames).join(' ');
    return {
      ...labels.attributes,
      ...buildStorageAttributes(labels, storage, keepsLimits),
      ancillary_variables: ancillary.join(' ') || undefined,
      qualified_variables: qualified || this.columns.get(labels.qualityOf ?? '')?.name,
      sweeps: sweeps.length < this.runs.length ? Int32Array.from(sweeps) : undefined,
    };
  }

  private addColumn(fieldName: string, field: Field, { fields, outputs }: ResultSweep): Column {
    const name = chooseVariableName(fieldName, fields, this.names());
    if (name !== fieldName)
      this.report.warn(`CfRadial does not allow a field the name "${fieldName}"; it is written as ${name}`);
    const storage = chooseStorage(field);
    const labels = labelField(name, fieldName, field, outputs.includes(fieldName), this.version, storage);
    const column = {
      name,
      labels,
      storage,
      array: this.createArray(storage),
      place: this.columns.size,
      sweeps: [],
      keepsLimits: true,
    };
    this.columns.set(fieldName, column);
    return column;
  }

  private createArray({ Type, fill }: Storage): ChunkedArray {
    return new ChunkedArray(this.file, Type.of(fill), this.chunkLength);
  }

  /** A variable has one packing. When a later sweep has another, as velocity may, all of it turns into floats. */
  private widen(column: Column): void {
    const { fill, gain, offset } = column.storage;
    const floats = this.createArray(FLOATS);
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

function getFlagMask({ place }: Column): number {
  return 1 << (place % FIELDS_PER_FLAG_VARIABLE);
}

function reorderRays(gates: Stored, rays: Int32Array, gateCount: number): Stored {
  if (rays.every((ray, row) => ray === row)) return gates;
  const ordered = new (gates.constructor as Float32ArrayConstructor)(gates.length);
  for (const [row, ray] of rays.entries())
    ordered.set(gates.subarray(ray * gateCount, (ray + 1) * gateCount), row * gateCount);
  return ordered;
}
