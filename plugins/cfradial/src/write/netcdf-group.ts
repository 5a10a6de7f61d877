import type { MetadataValue } from '@echosift/core';
import { type AttributesData, type DatasetData, fitsAttribute, type GroupData } from '@echosift/hdf5/write';
import { FILL_ATTRIBUTES, withoutAttributes } from '../variables.ts';

/** A path such as `radar_parameters/beam_width_h` puts the variable in a group. */
export type Member = readonly [path: string, variable: DatasetData];

const USUAL_STRING_LENGTH = 32;

/** CfRadial 1 stores text as rows of characters, and CfRadial 2 as strings. */
export function toDataset(variable: MetadataValue, version: 1 | 2): DatasetData {
  const { values, shape, dimensions = [] } = variable;
  const fitting = Object.fromEntries(
    Object.entries(variable.attributes ?? {}).filter(([, value]) => fitsAttribute(value)),
  );
  if (ArrayBuffer.isView(values)) return { shape, dimensions, attributes: fitting, content: values };
  const attributes = withoutAttributes(fitting, FILL_ATTRIBUTES);
  if (version === 2) return { shape, dimensions, attributes, content: { strings: values } };
  const length = values.reduce((max, text) => Math.max(max, Buffer.byteLength(text)), USUAL_STRING_LENGTH);
  const characters = Buffer.alloc(values.length * length);
  for (const [row, text] of values.entries()) characters.write(text, row * length);
  const dimension = length === USUAL_STRING_LENGTH ? 'string_length' : `string_length_${length}`;
  return {
    shape: [...shape, length],
    dimensions: [...dimensions, dimension],
    attributes,
    content: { characters },
  };
}

/** Builds NetCDF-4 groups, and declares each dimension in the group that first uses it. One builder serves one file. */
export class GroupBuilder {
  #dimensionCount = 0;

  build(
    attributes: AttributesData,
    members: readonly Member[],
    inherited: ReadonlyMap<string, number> = new Map(),
  ): GroupData {
    const variables = new Map(members.filter(([path]) => !path.includes('/')));
    const lengths = new Map(inherited);
    const result = new Map<string, DatasetData | GroupData>();
    const isCoordinate = (name: string, { dimensions = [] }: DatasetData): boolean =>
      dimensions.length === 1 && dimensions[0] === name;
    for (const [name, variable] of variables)
      if (isCoordinate(name, variable)) lengths.set(name, variable.shape[0]);

    const declare = (wanted: string, length: number): string => {
      const namesake = variables.get(wanted);
      // A dimension has one length, and only its coordinate variable may have its name.
      if ((lengths.get(wanted) ?? length) !== length || (namesake && !isCoordinate(wanted, namesake)))
        return declare(`${wanted}_${length}`, length);
      if (!lengths.has(wanted)) result.set(wanted, { shape: [length], dimensionId: this.#dimensionCount++ });
      lengths.set(wanted, length);
      return wanted;
    };
    for (const [name, variable] of variables) {
      const { dimensions = [], ...rest } = variable;
      if (isCoordinate(name, variable)) result.set(name, { ...rest, dimensionId: this.#dimensionCount++ });
      else
        result.set(name, {
          ...rest,
          dimensions: dimensions.map((dimension, axis) => declare(dimension, variable.shape[axis])),
        });
    }
    for (const folder of new Set(
      members.filter(([path]) => path.includes('/')).map(([path]) => path.split('/')[0]),
    )) {
      const below = members.flatMap(([path, variable]): Member[] =>
        path.startsWith(`${folder}/`) ? [[path.slice(folder.length + 1), variable]] : [],
      );
      result.set(result.has(folder) ? `${folder}_group` : folder, this.build({}, below, lengths));
    }
    return { attributes, members: [...result] };
  }
}
