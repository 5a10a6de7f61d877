import { type Field, type Gates, type Geometry, InputError, lazyField, type Packing } from '@echosift/core';
import { type Container, toStoredGates, type Variable } from '@echosift/hdf5/read';
import { readGeometry } from './geometry.ts';
import { expandRuns } from './sparse.ts';

export interface Moment {
  readonly typeName: string;
  readonly geometry: Geometry;
  readonly field: Field;
}

/** WDSS-II's usual flags, for a file that does not state its own. */
const BELOW_THRESHOLD = -99900;
const RANGE_FOLDED = -99901;
const UNAVAILABLE = -99903;

export function readMoment(file: Container, timeMs: number): Moment {
  const { attributes } = file.root;
  const typeName = attributes.text('TypeName') ?? '';
  const variable = file.root.variable(typeName);
  if (variable?.holds !== 'numbers')
    throw new InputError(
      file.name,
      `lacks the variable that its TypeName names, ${JSON.stringify(typeName)}`,
    );
  variable.checkWhole();
  const isSparse = variable.shape.length === 1;
  const gateCount = isSparse ? countGates(file) : variable.shape[1];
  const geometry = readGeometry(file, gateCount, timeMs);
  if (!isSparse && (variable.shape.length !== 2 || variable.shape[0] !== geometry.rayCount)) {
    const shape = variable.shape.join(' by ');
    throw new InputError(
      file.name,
      `has the shape ${shape}; wanted ${geometry.rayCount} rays by gates`,
      variable.path,
    );
  }
  const unit = variable.attributes.text('Units') ?? '';
  return { typeName, geometry, field: lazyField({ unit }, () => loadGates(file, variable, geometry)) };
}

/** No variable of a sparse file has the gates as a dimension. NetCDF-4 stores such a dimension as a dataset. */
function countGates(file: Container): number {
  return file.dimensionLengths?.get('Gate') ?? file.root.variable('Gate')?.shape[0] ?? 0;
}

function loadGates(file: Container, variable: Variable, geometry: Geometry): Gates | Packing {
  const noEcho = file.root.attributes.number('MissingData') ?? BELOW_THRESHOLD;
  const rangeFolded = file.root.attributes.number('RangeFolded') ?? RANGE_FOLDED;
  const { attributes } = variable;
  const numbers =
    variable.shape.length === 1
      ? expandRuns(file, variable, geometry, attributes.number('BackgroundValue') ?? noEcho)
      : variable.numbers();
  return toStoredGates(numbers, {
    gain: attributes.number('scale_factor') ?? 1,
    offset: attributes.number('add_offset') ?? 0,
    noEcho,
    notMeasured: [rangeFolded, UNAVAILABLE, ...(attributes.numbers('_FillValue') ?? [])],
  });
}
