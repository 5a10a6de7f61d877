import type { DamageLog } from '@echosift/bytes';
import {
  type Field,
  type FoundField,
  type Gates,
  InputError,
  LIMITS,
  lazyField,
  nameFields,
  type Packing,
  relabelField,
  type SourceMetadata,
} from '@echosift/core';
import { type Group, readFieldMeta, toStoredGates, type Variable } from '@echosift/hdf5/read';
import { FLAG_VARIABLE, flagMeaning } from '../no-echo-flags.ts';
import { createUnsignedCast, readCoding } from './coding.ts';
import { applyFlagValues } from './flag-values.ts';
import type { MetadataReader } from './metadata.ts';
import { listNoEchoReaders, withNoEcho } from './no-echo.ts';
import { clipSpans, findRowRange, gatherGates, type Spans } from './spans.ts';
import { dropInvalid } from './valid-range.ts';

export interface Reading {
  readonly file: string;
  readonly log: DamageLog;
  readonly appliesValidRange: boolean;
  /** Our own outputs have already turned flag values into missing values. */
  readonly isOwnOutput: boolean;
  readonly metadataReader: MetadataReader;
}

const OUT_OF_RANGE =
  "values outside the file's own valid_min and valid_max are taken as not measured; " +
  '--set read.valid-range=ignore keeps them';

export type NamedVariable = readonly [name: string, variable: Variable];

/** The variables that have a number for each gate. `shape` is rays and gates, or the count of a ragged list. */
export function listGateVariables(group: Group, shape: readonly number[], log?: DamageLog): NamedVariable[] {
  return group.names().flatMap((name): NamedVariable[] => {
    const variable = log ? log.attempt('a variable', () => group.variable(name)) : group.variable(name);
    // In NetCDF-4 each dimension is a dataset too.
    if (variable?.holds !== 'numbers' || variable.attributes.text('CLASS') === 'DIMENSION_SCALE') return [];
    const dimensions = variable.dimensions().map((dimension) => dimension.toLowerCase());
    const isAlongRange =
      dimensions.length === 0 || ['range', 'n_points'].includes(dimensions[dimensions.length - 1]);
    // A variable along `time` may be shorter than the others, when that dimension is unlimited.
    const fitsRays = variable.shape[0] === shape[0] || dimensions[0] === 'time';
    const fits = fitsRays && variable.shape.length === shape.length && variable.shape[1] === shape[1];
    if (isAlongRange && fits && name !== 'range') return [[name, variable]];
    if (dimensions.length > 1 && dimensions.includes('range') && name !== 'range') {
      log?.remark(`${name} is left out: wanted rays by gates, found ${dimensions.join(' by ')}`);
    }
    return [];
  });
}

/** An output of ours also lists each field by its former name, so that it is never joined with its own input. */
export function fieldNames(variables: readonly NamedVariable[]): string[] {
  const names = variables
    .filter(([name]) => !FLAG_VARIABLE.test(name))
    .flatMap(([name, { attributes }]) => [name, attributes.text('source_name') ?? name]);
  return [...new Set(names)];
}

export function readFields(
  reading: Reading,
  variables: readonly NamedVariable[],
  spans: Spans,
  parent: SourceMetadata,
): Map<string, Field> {
  const { file, log } = reading;
  if (variables.length > LIMITS.fieldsPerSweep)
    throw new InputError(file, `has more than the limit of ${LIMITS.fieldsPerSweep} fields`);
  const flags = variables.filter(
    ([name, { attributes }]) => FLAG_VARIABLE.test(name) && attributes.has('flag_masks'),
  );
  const noEchoReaders = new Map(flags.flatMap(([, variable]) => listNoEchoReaders(variable, spans)));
  const found = variables
    .filter((entry) => !flags.includes(entry))
    .flatMap(
      (entry) =>
        log.attempt('a field', () =>
          readField(reading, entry, spans, parent, noEchoReaders.get(flagMeaning(entry[0]))),
        ) ?? [],
    );
  if (found.length === 0) throw new InputError(file, 'has no field that can be read');
  return linkQualities(nameFields(found, 'cfradial'), found);
}

/** Points each quality field to its field by the name that the field has now, such as DBZH for DBZ. */
function linkQualities(fields: Map<string, Field>, found: readonly FoundField[]): Map<string, Field> {
  const names = [...fields.keys()];
  for (const [name, field] of fields) {
    const stated = field.quality?.of;
    if (stated)
      fields.set(
        name,
        relabelField(field, { quality: { of: names[found.findIndex((entry) => entry.name === stated)] } }),
      );
  }
  return fields;
}

function readField(
  { file, log, appliesValidRange, isOwnOutput, metadataReader }: Reading,
  [name, variable]: NamedVariable,
  sweepSpans: Spans,
  parent: SourceMetadata,
  readNoEcho?: () => Uint8Array,
): FoundField {
  const { attributes } = variable;
  const statedCoding = readCoding(file, variable);
  const flagCoding = isOwnOutput ? undefined : applyFlagValues(variable, statedCoding);
  const coding = flagCoding ?? statedCoding;
  const spans = variable.shape.length === 2 ? clipSpans(variable, sweepSpans) : sweepSpans;
  variable.checkWhole(...findRowRange(variable, spans));
  const load = (): Gates | Packing => {
    const isRagged = spans.lengths.some((length) => length !== spans.gateCount);
    const numbers = createUnsignedCast(variable)(variable.numbers(...findRowRange(variable, spans)));
    // Short rays are padded with NaN, which needs floats.
    const gathered = gatherGates(
      isRagged ? Float64Array.from(numbers) : numbers,
      variable,
      spans,
      Number.NaN,
    );
    const stored = toStoredGates(gathered, coding);
    const valid = appliesValidRange ? dropInvalid(stored, variable, coding) : undefined;
    if (valid) log.remark(OUT_OF_RANGE);
    return readNoEcho ? withNoEcho(valid ?? stored, readNoEcho()) : (valid ?? stored);
  };
  const qualified = attributes.text('qualified_variables')?.split(/[\s,]+/);
  const meta = {
    unit: attributes.text('units') ?? '',
    description: attributes.text('long_name'),
    ...readFieldMeta(attributes),
    ...(flagCoding && { classes: undefined }),
    ...(attributes.text('is_quality_field') === 'true' && {
      quality: { of: qualified?.length === 1 ? qualified[0] : undefined },
    }),
    metadata: metadataReader.describe(variable, { parent }),
  };
  return { name, cfName: attributes.text('standard_name'), field: lazyField(meta, load) };
}
