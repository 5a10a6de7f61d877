import { type FoundField, type Gates, lazyField, type Packing } from '@echosift/core';
import { type NumberArray, toStoredGates, type Variable } from '@echosift/hdf5/read';

const STANDARD_NAMES: ReadonlyMap<string, string> = new Map([
  ['T', 'DBTH'],
  ['Z', 'DBZH'],
]);

/** `keptRays` lists the rows to read, when some rays are left out. */
export function mapField(name: string, variable: Variable, keptRays?: readonly number[]): FoundField {
  variable.checkWhole();
  const { attributes } = variable;
  const coding = {
    gain: attributes.number('scale_factor') ?? 1,
    offset: attributes.number('add_offset') ?? 0,
    noEcho: attributes.number('below_threshold'),
    notMeasured: ['_FillValue', 'missing_value'].flatMap((key) => attributes.number(key) ?? []),
  };
  const load = (): Gates | Packing => {
    const numbers = variable.numbers();
    return toStoredGates(keptRays ? keepRows(numbers, keptRays, variable.shape[1]) : numbers, coding);
  };
  const standardName = STANDARD_NAMES.get(name);
  const meta = {
    unit: attributes.text('units') ?? '',
    description: standardName ? undefined : attributes.text('long_name'),
    sourceName: standardName && name,
  };
  return { name: standardName ?? name, field: lazyField(meta, load) };
}

function keepRows(numbers: NumberArray, rows: readonly number[], rowLength: number): NumberArray {
  for (const [to, from] of rows.entries())
    numbers.copyWithin(to * rowLength, from * rowLength, (from + 1) * rowLength);
  return numbers.slice(0, rows.length * rowLength);
}
