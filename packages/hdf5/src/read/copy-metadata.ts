// Copies of a file's attributes and small variables, which outlive the file and go to a writer.
import { InputError, type MetadataValue } from '@echosift/model';
import type { Attributes } from './attributes.ts';
import { elementCount, type Variable } from './container.ts';

/** HDF5 and NetCDF-4 keep their own bookkeeping in these attributes. */
const BOOKKEEPING =
  /^(DIMENSION_LIST|REFERENCE_LIST|_Netcdf4.*|_NCProperties|_nc3_strict|_IsNetcdf4|_SuperblockVersion)$/;
/** Anything larger is data, not metadata. */
const MAX_METADATA_VALUES = 1_000_000;

/** The attributes by name. `onLost` is told of each one that is damaged, or is neither numbers nor text. */
export function copyAttributes(
  attributes: Attributes,
  onLost: (name: string) => void,
): Record<string, MetadataValue> {
  const isDimension =
    attributes.names().includes('CLASS') &&
    unlessDamaged(() => attributes.text('CLASS')) === 'DIMENSION_SCALE';
  const names = attributes
    .names()
    .filter((name) => !BOOKKEEPING.test(name) && !(isDimension && /^(CLASS|NAME)$/.test(name)));
  return Object.fromEntries(
    names.flatMap((name) => {
      const value = unlessDamaged(() => attributes.exact(name));
      if (!value) onLost(name);
      return value ? [[name, value]] : [];
    }),
  );
}

/** A variable with its dimensions and attributes. `onLost` is told the path of whatever cannot be copied. */
export function copyVariable(variable: Variable, onLost: (path: string) => void): MetadataValue | undefined {
  const copy = unlessDamaged(() => {
    const value = elementCount(variable.shape) <= MAX_METADATA_VALUES ? variable.exact() : undefined;
    return (
      value && {
        ...value,
        dimensions: variable.dimensions().slice(0, value.shape.length),
        attributes: copyAttributes(variable.attributes, (name) => onLost(`${variable.path}:${name}`)),
      }
    );
  });
  if (!copy) onLost(variable.path);
  return copy;
}

function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
