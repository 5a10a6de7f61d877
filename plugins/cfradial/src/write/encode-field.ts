import { type Field, type Packing, packingOf } from '@echosift/core';

/** How a variable stores values. Integers are signed, as CfRadial has no others. */
export interface Storage {
  readonly Type: Int8ArrayConstructor | Int16ArrayConstructor | Float32ArrayConstructor;
  readonly fill: number;
  readonly gain: number;
  readonly offset: number;
}

export type Stored = Int8Array | Int16Array | Float32Array;

/** A byte for each gate, and the bit of it that says "no echo" for this field. */
export interface FlagBit {
  readonly flags: Int8Array;
  readonly mask: number;
}

export const FLOATS: Storage = { Type: Float32Array, fill: -9999, gain: 1, offset: 0 };

const shiftOf = ({ codes }: Packing): number =>
  codes instanceof Uint8Array || codes instanceof Uint16Array ? 2 ** (8 * codes.BYTES_PER_ELEMENT - 1) : 0;

/** The smallest storage that holds the field exactly. */
export function storageFor(field: Field): Storage {
  if (field.classes) {
    const fitsByte = field.classes.every(({ code }) => code <= 127);
    return { Type: fitsByte ? Int8Array : Int16Array, fill: -1, gain: 1, offset: 0 };
  }
  const packing = packingOf(field);
  const special = packing?.notMeasuredCode ?? packing?.noEchoCode;
  if (!packing || special === undefined) return FLOATS;
  const { codes, gain, offset } = packing;
  const shift = shiftOf(packing);
  return {
    Type: codes.BYTES_PER_ELEMENT === 1 ? Int8Array : Int16Array,
    fill: special - shift,
    gain,
    offset: offset + shift * gain,
  };
}

export function isSameStorage(a: Storage, b: Storage): boolean {
  return a.Type === b.Type && a.fill === b.fill && a.gain === b.gain && a.offset === b.offset;
}

/** `storage` is the field's own, or `FLOATS`. Sets the field's bit where it has no echo. */
export function encodeField(field: Field, storage: Storage, bit: FlagBit): Stored {
  const packing = storage === FLOATS || field.classes ? undefined : packingOf(field);
  return packing ? encodeCodes(packing, storage, bit) : encodeValues(field, storage, bit);
}

function encodeCodes(packing: Packing, { Type, fill }: Storage, { flags, mask }: FlagBit): Stored {
  const { codes, noEchoCode = 1 << 20 } = packing;
  const shift = shiftOf(packing);
  const stored = new Type(codes.length);
  for (let gate = 0; gate < codes.length; gate++) {
    const code = codes[gate];
    if (code === noEchoCode) flags[gate] |= mask;
    stored[gate] = code === noEchoCode ? fill : code - shift;
  }
  return stored;
}

function encodeValues({ values, noEcho }: Field, { Type, fill }: Storage, { flags, mask }: FlagBit): Stored {
  const stored = new Type(values.length);
  for (let gate = 0; gate < values.length; gate++) {
    const isMissing = Number.isNaN(values[gate]);
    stored[gate] = isMissing ? fill : values[gate];
    if (isMissing && noEcho?.[gate]) flags[gate] |= mask;
  }
  return stored;
}
