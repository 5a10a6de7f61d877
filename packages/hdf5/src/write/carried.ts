// Reading the metadata that a source file handed on, to see whether it still fits the data.
import type { Geometry, MetadataValue, SourceMetadata } from '@echosift/model';

/** Single precision keeps about seven digits. */
const RELATIVE_TOLERANCE = 1e-6;

/** The metadata of a scan, sweep or field, if it came from a file of this format. */
export function getCarriedMetadata(
  { metadata }: { readonly metadata?: SourceMetadata },
  format: string,
): SourceMetadata | undefined {
  return metadata?.format === format ? metadata : undefined;
}

/** Whether values by ray in the metadata still belong to these rays. A program may have cut or reordered the sweep. */
export function hasSameRays(metadata: SourceMetadata | undefined, { azimuthDeg }: Geometry): boolean {
  const readDeg = metadata?.azimuthDeg;
  return (
    readDeg?.length === azimuthDeg.length && readDeg.every((deg, ray) => Object.is(deg, azimuthDeg[ray]))
  );
}

export function toNumbers(value: MetadataValue | undefined): Float64Array | undefined {
  if (!value || !ArrayBuffer.isView(value.values)) return undefined;
  const { values } = value;
  return values instanceof BigInt64Array || values instanceof BigUint64Array
    ? Float64Array.from(values, Number)
    : new Float64Array(values);
}

/** One number, which some writers store as text. */
export function toNumber(value: MetadataValue | undefined): number | undefined {
  if (value?.values.length !== 1 || value.values[0] === '') return undefined;
  const number = Number(value.values[0]);
  return Number.isNaN(number) && typeof value.values[0] === 'string' ? undefined : number;
}

export function toText(value: MetadataValue | undefined): string | undefined {
  return value && !ArrayBuffer.isView(value.values) ? value.values.join(' ').trim() : undefined;
}

/** Whether two numbers are equal but for rounding. */
export function agree(a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  return Object.is(a, b) || Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.abs(b);
}

/** Whether two values say the same, in whatever type. */
export function isSameValue(a: MetadataValue | undefined, b: MetadataValue): boolean {
  if (a?.values.length !== b.values.length) return false;
  const [first, second] = [toNumbers(a), toNumbers(b)];
  if (first && second) return first.every((number, index) => agree(number, second[index]));
  return first || second ? agree(toNumber(a), toNumber(b)) : toText(a) === toText(b);
}
