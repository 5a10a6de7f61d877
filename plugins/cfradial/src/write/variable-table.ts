import { knownUnit, type MetadataNumbers, type MetadataValue, type SourceMetadata } from '@echosift/core';
import { type AttributesData, isSameValue, toMetadataValue, toNumbers, toText } from '@echosift/hdf5/write';
import { toVersion1Name } from '../names.ts';
import { FILL_ATTRIBUTES, numbersLike, PACKING_ATTRIBUTES, withoutAttributes } from '../variables.ts';

const LIMIT_ATTRIBUTES = ['valid_min', 'valid_max', 'valid_range', 'actual_range'];

function toValues(attributes: AttributesData): Record<string, MetadataValue> {
  return Object.fromEntries(
    Object.entries(attributes).flatMap(([name, data]) =>
      data === undefined ? [] : [[name, toMetadataValue(data)]],
    ),
  );
}

export function scalar(value: MetadataNumbers | string, attributes: AttributesData = {}): MetadataValue {
  return {
    values: typeof value === 'string' ? [value] : value,
    shape: [],
    dimensions: [],
    attributes: toValues(attributes),
  };
}

export function along(
  dimension: string,
  values: MetadataValue['values'],
  attributes: AttributesData = {},
): MetadataValue {
  return { values, shape: [values.length], dimensions: [dimension], attributes: toValues(attributes) };
}

/** The variables of a scan or a sweep other than its fields, by their names in CfRadial 1. It starts with the source's own. */
export class VariableTable {
  readonly variables = new Map<string, MetadataValue>();
  /** Where a CfRadial 2 source had each. */
  readonly sourcePaths = new Map<string, string>();

  /** Adds those of the source's variables that the table lacks. `adapt` may change one, or leave it out. */
  carry(
    source: SourceMetadata | undefined,
    adapt = (variable: MetadataValue): MetadataValue | undefined => variable,
  ): void {
    for (const [path, variable] of Object.entries(source?.variables ?? {})) {
      const name = toVersion1Name(path);
      const adapted = this.variables.has(name) ? undefined : adapt(variable);
      if (adapted) this.variables.set(name, adapted);
      if (adapted && source?.version === '2') this.sourcePaths.set(name, path);
    }
  }

  setDefault(name: string, variable: MetadataValue | undefined): void {
    if (variable && !this.variables.has(name)) this.variables.set(name, variable);
  }

  /**
   * The source's variable stays as it is if it holds these values, within `tolerance`. Otherwise the values are
   * replaced, and of its attributes only those stay that are still true.
   */
  set(name: string, variable: MetadataValue, tolerance = 0): void {
    const carried = this.variables.get(name);
    const { attributes = {}, values } = variable;
    if (!carried || holdsSameValues(carried, variable, tolerance)) {
      const { shape, dimensions } = variable;
      const defaults = carried ? withoutAttributes(attributes, FILL_ATTRIBUTES) : attributes;
      this.variables.set(name, {
        values: (carried ?? variable).values,
        shape,
        dimensions,
        attributes: { ...defaults, ...carried?.attributes },
      });
      return;
    }
    const kept = withoutAttributes(carried.attributes, [...PACKING_ATTRIBUTES, ...LIMIT_ATTRIBUTES]);
    for (const key of FILL_ATTRIBUTES) {
      const fills = toNumbers(attributes._FillValue ?? kept[key]);
      if (kept[key] && fills && ArrayBuffer.isView(values))
        kept[key] = toMetadataValue(numbersLike(values, fills));
      else delete kept[key];
    }
    const unit = knownUnit(toText(kept.units) ?? '');
    if (attributes.units && (!unit || unit !== knownUnit(toText(attributes.units) ?? ''))) delete kept.units;
    this.variables.set(name, { ...variable, attributes: { ...attributes, ...kept } });
  }

  /** Like `set`, but only for a variable that the source has. */
  update(name: string, variable: MetadataValue, tolerance = 0): void {
    if (this.variables.has(name)) this.set(name, variable, tolerance);
  }

  /** Corrects attributes of a variable. An equal attribute keeps its stored type. */
  setAttributes(name: string, attributes: AttributesData): void {
    const variable = this.variables.get(name);
    const changed = Object.entries(toValues(attributes)).filter(
      ([key, value]) => !isSameValue(variable?.attributes?.[key], value),
    );
    if (variable)
      this.variables.set(name, {
        ...variable,
        attributes: { ...variable.attributes, ...Object.fromEntries(changed) },
      });
  }

  delete(...names: readonly string[]): void {
    for (const name of names) this.variables.delete(name);
  }
}

function holdsSameValues(carried: MetadataValue, wanted: MetadataValue, tolerance: number): boolean {
  if (
    carried.values.length !== wanted.values.length ||
    PACKING_ATTRIBUTES.some((key) => carried.attributes?.[key])
  )
    return false;
  const [stored, numbers] = [toNumbers(carried), toNumbers(wanted)];
  if (!stored || !numbers) return !stored && !numbers && carried.values.join() === wanted.values.join();
  const round = carried.values instanceof Float32Array ? Math.fround : (number: number): number => number;
  return numbers.every((number, index) => Math.abs(round(number) - stored[index]) <= tolerance);
}
