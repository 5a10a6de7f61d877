import { type Field, knownUnit, type MetadataValue, STANDARD_FIELDS } from '@echosift/core';
import {
  type AttributesData,
  buildFieldAttributes,
  fitsAttribute,
  getCarriedMetadata,
  isOwnAttribute,
  toNumber,
  toNumbers,
  toText,
} from '@echosift/hdf5/write';
import { FLAG_VARIABLE } from '../no-echo-flags.ts';
import type { Storage, Stored } from './encode-field.ts';

/** What a field's variable needs to know of the first sweep that has it. It holds no gates. */
export interface FieldLabels {
  readonly sourceName: string;
  readonly qualityOf?: string;
  /** The attributes that depend neither on the storage nor on the other variables. */
  readonly attributes: AttributesData;
  readonly carried: Readonly<Record<string, MetadataValue | undefined>>;
}

const CF_UNITS: Readonly<Record<string, string>> = { deg: 'degrees', 'deg/km': 'degrees/km' };
const LIMITS = ['valid_min', 'valid_max', 'valid_range'];
/** These quote values of the field, so they do not survive a change of its values. */
const QUOTES_VALUES = /^(valid_|actual_range|flag_|fold_limit_)/;

export function labelField(
  name: string,
  fieldName: string,
  field: Field,
  isOutput: boolean,
  version: 1 | 2,
  storage: Storage,
): FieldLabels {
  const source = getCarriedMetadata(field, 'cfradial');
  const isRescaled = source?.isRescaled ?? false;
  const carried = Object.fromEntries(
    Object.entries(source?.attributes ?? {}).filter(
      ([key, value]) =>
        fitsAttribute(value) && !isOwnAttribute(key) && !(isRescaled && QUOTES_VALUES.test(key)),
    ),
  );
  const standard = Object.hasOwn(STANDARD_FIELDS, name) ? STANDARD_FIELDS[name] : undefined;
  const ownName = version === 1 ? (standard?.cfAliases?.[0] ?? standard?.cfName) : standard?.cfName;
  const statedName = toText(carried.standard_name) ?? '';
  const namesAnother = Object.values(STANDARD_FIELDS).some(
    (other) => other !== standard && [other.cfName, ...(other.cfAliases ?? [])].includes(statedName),
  );
  // A result or a copy such as DBTH_RAW could be read back as the field whose standard name it kept.
  const isCopy = isOutput || (!standard && namesAnother && fieldName.endsWith('_RAW'));
  const keepsName = !isCopy && !(ownName && (namesAnother || source?.version !== String(version)));
  const statedUnit = toText(carried.units);
  const keepsUnit =
    statedUnit !== undefined && [statedUnit, knownUnit(statedUnit || '1')].includes(field.unit);
  const own = {
    long_name:
      toText(carried.long_name) === (field.description ?? '') ? undefined : (field.description ?? fieldName),
    units: keepsUnit ? undefined : (CF_UNITS[field.unit] ?? field.unit),
    coordinates:
      source?.version === String(version) && carried.coordinates ? undefined : 'elevation azimuth range',
    is_quality_field: field.quality || fieldName === 'QIND' ? 'true' : undefined,
    ...buildFieldAttributes(field, storage.Type),
    ...(name === fieldName ? {} : { source_name: field.sourceName ?? fieldName }),
  };
  const attributes = {
    ...carried,
    standard_name: (keepsName ? carried.standard_name : undefined) ?? ownName,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
  };
  return { sourceName: field.sourceName ?? fieldName, qualityOf: field.quality?.of, attributes, carried };
}

/** Whether the source's valid range holds all these stored numbers. Otherwise it would hide some of them from readers. */
export function isWithinLimits({ carried }: FieldLabels, stored: Stored, { fill }: Storage): boolean {
  if (!LIMITS.some((key) => carried[key])) return true;
  const stated = toNumbers(carried.valid_range) ?? [toNumber(carried.valid_min), toNumber(carried.valid_max)];
  // Readers ignore a limit that single precision cannot hold.
  const [min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY] = Array.from(stated, (limit) =>
    limit !== undefined && stored instanceof Float32Array && Math.fround(limit) !== limit ? undefined : limit,
  );
  for (let gate = 0; gate < stored.length; gate++)
    if ((stored[gate] < min || stored[gate] > max) && stored[gate] !== fill) return false;
  return true;
}

/** The attributes that say how the values are stored. Undefined takes one of the source's away. */
export function buildStorageAttributes(
  { carried, attributes }: FieldLabels,
  { Type, fill, gain, offset }: Storage,
  keepsLimits: boolean,
): AttributesData {
  const isSamePacking =
    (toNumber(carried.scale_factor) ?? 1) === gain && (toNumber(carried.add_offset) ?? 0) === offset;
  const isScaled =
    gain !== 1 || offset !== 0 || carried.scale_factor !== undefined || carried.add_offset !== undefined;
  const isFloat = (value: MetadataValue | undefined): boolean =>
    value?.values instanceof Float32Array || value?.values instanceof Float64Array;
  // Flags that the source gave as stored numbers mean something else in another packing.
  const hasStaleFlags =
    !isSamePacking &&
    carried.flag_values &&
    attributes.flag_values === carried.flag_values &&
    !isFloat(carried.flag_values) &&
    carried.scale_factor;
  return {
    _FillValue: Type.of(fill),
    missing_value: carried.missing_value && Type.of(fill),
    _Unsigned: undefined,
    _Undetect: undefined,
    scale_factor: isSamePacking ? carried.scale_factor : isScaled ? gain : undefined,
    add_offset: isSamePacking ? carried.add_offset : isScaled ? offset : undefined,
    ...(keepsLimits && isSamePacking ? {} : Object.fromEntries(LIMITS.map((key) => [key, undefined]))),
    ...(hasStaleFlags ? { flag_values: undefined, flag_meanings: undefined } : {}),
  };
}

/** A list of variables in one of the source's attributes, under the names that they have now. */
export function renameListed(
  listed: MetadataValue | undefined,
  newNames: ReadonlyMap<string, string>,
): string[] {
  const names = toText(listed)?.match(/[^\s,]+/g) ?? [];
  return names.filter((name) => !FLAG_VARIABLE.test(name)).map((name) => newNames.get(name) ?? name);
}
