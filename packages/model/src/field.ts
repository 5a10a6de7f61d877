import type { SourceMetadata } from './metadata.ts';
import { listUsedValues, type Packing, unpackNoEcho, unpackValues } from './packing.ts';

/** One class that a classifier or a flag can give a gate. */
export interface EchoClass {
  /** The gate's value in the field: a whole number from 0 to 253. */
  readonly code: number;
  readonly name: string;
  /** Masking removes gates of this class, and scoring counts them as found or lost. */
  readonly removed?: boolean;
}

export interface FieldMeta {
  readonly unit: string;
  readonly description?: string;
  /** For a phase: 360 or 180. Every difference, mean and texture of it must be circular. */
  readonly periodDeg?: number;
  /** Present when the values are class codes. */
  readonly classes?: readonly EchoClass[];
  /** What the file called this field, when that is not its name now. */
  readonly sourceName?: string;
  /** Set when the values cannot be what the field's name says. The field is written, but steps do without it. */
  readonly unusable?: boolean;
  /** Present for a quality layer. `of` names the field that it describes; without it, it describes the whole sweep. */
  readonly quality?: { readonly of?: string };
  /** Keep it on a masked or corrected copy of the field, and leave it off a new quantity. */
  readonly metadata?: SourceMetadata;
}

export interface Gates {
  /** Ray by ray: gate `g` of ray `r` is at `r * gateCount + g`. NaN where there is no value. */
  readonly values: Float32Array;
  /** 1 where a NaN means "measured, no echo". Any other NaN means "not measured". */
  readonly noEcho?: Uint8Array;
}

/** One quantity on every gate of a sweep. Never changed once made. */
export interface Field extends FieldMeta, Gates {}

interface Storage {
  readonly gateCount?: number;
  stored(): Gates | Packing;
  gates(): Gates;
}

// Kept apart from the field, so that `{ ...field, values }` cannot carry stale codes to a writer.
const storages = new WeakMap<Field, Storage>();

/**
 * A field that is loaded on first use. When `load` gives a packing, numbers are made only if a step
 * asks for them, and writers keep the codes exactly.
 */
export function lazyField(meta: FieldMeta, load: () => Gates | Packing): Field {
  return sizedLazyField(meta, undefined, load);
}

/** A lazy field that need not be loaded for the engine to check its number of gates. */
export function sizedLazyField(
  meta: FieldMeta,
  gateCount: number | undefined,
  load: () => Gates | Packing,
): Field {
  let stored: Gates | Packing | undefined;
  let gates: Gates | undefined;
  const storage: Storage = {
    gateCount,
    stored: () => (stored ??= load()),
    gates: () => (gates ??= toGates(storage.stored())),
  };
  return createStoredField(storage, meta);
}

/** Returns the field's integer codes, if it has them. It loads a lazy field, but does not unpack it. */
export function packingOf(field: Field): Packing | undefined {
  const stored = storages.get(field)?.stored();
  return stored && 'codes' in stored ? stored : undefined;
}

/** Every value that the field has, in no order, perhaps with repeats and NaN. It unpacks nothing. */
export function listValues(field: Field): Float32Array {
  const packing = packingOf(field);
  return packing ? listUsedValues(packing) : field.values;
}

export function hasAnyValue(field: Field): boolean {
  return listValues(field).some((value) => !Number.isNaN(value));
}

/** The number of gates in the whole field. It unpacks nothing. */
export function countGates(field: Field): number {
  return storages.get(field)?.gateCount ?? (packingOf(field)?.codes ?? field.values).length;
}

/** Codes above this in `classCodes` are gates without a class. */
export const LAST_CLASS_CODE = 253;

/** A field of classes as one byte a gate. A classifier's own bytes are given as they are, unpacking nothing. */
export function classCodes(field: Field): Uint8Array {
  const { codes, gain, offset, noEchoCode = 255, notMeasuredCode = 255 } = packingOf(field) ?? {};
  const isPlain = gain === 1 && offset === 0 && Math.min(noEchoCode, notMeasuredCode) > LAST_CLASS_CODE;
  if (isPlain && codes instanceof Uint8Array) return codes;
  const { values } = field;
  const bytes = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++) bytes[gate] = values[gate] >= 0 ? values[gate] : 255;
  return bytes;
}

/** The same gates under another description, still lazy and still packed. */
export function relabelField(field: Field, changes: Partial<FieldMeta>): Field {
  const storage = storages.get(field) ?? { stored: () => field, gates: () => field };
  const relabelled = createStoredField(storage, { ...pickLabels(field), classes: field.classes, ...changes });
  return copyLazyLabels(field, relabelled, changes);
}

/** A field with the same labels, whose gates `change` makes from the stored ones on first use. */
export function transformField(field: Field, change: (stored: Gates | Packing) => Gates | Packing): Field {
  return copyLazyLabels(
    field,
    lazyField(pickLabels(field), () => change(packingOf(field) ?? field)),
  );
}

/** `value * factor + shift` on every gate, still lazy and still packed. */
export function rescaleField(field: Field, factor: number, shift = 0): Field {
  const marked = field.metadata
    ? relabelField(field, { metadata: { ...field.metadata, isRescaled: true } })
    : field;
  return transformField(marked, (stored) => rescaleGates(stored, factor, shift));
}

export function rescaleGates(stored: Gates | Packing, factor: number, shift = 0): Gates | Packing {
  if ('codes' in stored)
    return { ...stored, gain: stored.gain * factor, offset: stored.offset * factor + shift };
  return { values: stored.values.map((value) => value * factor + shift), noEcho: stored.noEcho };
}

/** These labels may be getters that load the field, so they are copied without being read. */
function copyLazyLabels(from: Field, to: Field, except: Partial<FieldMeta> = {}): Field {
  for (const key of ['periodDeg', 'unusable']) {
    const label = Object.getOwnPropertyDescriptor(from, key);
    if (label && !(key in except)) Object.defineProperty(to, key, label);
  }
  return to;
}

/** Returns an array of `count` gates, all NaN. */
export function emptyValues(count: number): Float32Array {
  return new Float32Array(count).fill(Number.NaN);
}

/** The values of a new quantity. A gate without one is "no echo" where `source` is, and otherwise "not measured". */
export function inheritNoEcho(values: Float32Array, source: Field | undefined): Gates {
  let noEcho: Uint8Array | undefined;
  return {
    values,
    get noEcho(): Uint8Array | undefined {
      noEcho ??= source?.noEcho && keepWhereBlank(source.noEcho, values);
      return noEcho;
    },
  };
}

function keepWhereBlank(flags: Uint8Array, values: Float32Array): Uint8Array {
  const kept = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++) kept[gate] = Number.isNaN(values[gate]) ? flags[gate] : 0;
  return kept;
}

function pickLabels({ unit, description, sourceName, quality, metadata }: Field): FieldMeta {
  return { unit, description, sourceName, ...(quality && { quality }), ...(metadata && { metadata }) };
}

function createStoredField(storage: Storage, meta: FieldMeta): Field {
  const field: Field = {
    ...meta,
    get values(): Float32Array {
      return storage.gates().values;
    },
    get noEcho(): Uint8Array | undefined {
      return storage.gates().noEcho;
    },
  };
  storages.set(field, storage);
  return field;
}

export function toGates(stored: Gates | Packing): Gates {
  if (!('codes' in stored)) return stored;
  let values: Float32Array | undefined;
  let noEcho: Uint8Array | undefined;
  return {
    get values(): Float32Array {
      values ??= unpackValues(stored);
      return values;
    },
    get noEcho(): Uint8Array | undefined {
      noEcho ??= unpackNoEcho(stored);
      return noEcho;
    },
  };
}
