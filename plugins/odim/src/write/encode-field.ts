import { type Field, type Packing, packingOf, spareCodes } from '@echosift/core';

/** A field as ODIM stores it, which always has a number for each kind of missing value. */
export interface Encoded {
  readonly numbers: Uint8Array | Uint16Array | Float32Array;
  readonly gain: number;
  readonly offset: number;
  readonly undetect: number;
  readonly nodata: number;
}

const CLASS_SPECIALS = { undetect: 254, nodata: 255 };
const FLOAT_SPECIALS = { undetect: -8888, nodata: -9999 };

/** Measured values are kept exactly. The rays keep their order. */
export function encodeField(field: Field): Encoded {
  const packing = field.classes ? undefined : packingOf(field);
  return (packing && encodeCodes(packing)) ?? encodeValues(field);
}

function encodeCodes(packing: Packing): Encoded | undefined {
  const { codes, gain, offset, noEchoCode, notMeasuredCode } = packing;
  const givenNodata = notMeasuredCode === noEchoCode ? undefined : notMeasuredCode;
  const spare = noEchoCode === undefined || givenNodata === undefined ? spareCodes(packing) : [];
  const undetect = noEchoCode ?? spare.shift();
  const nodata = givenNodata ?? spare.pop();
  const isByte = codes.BYTES_PER_ELEMENT === 1;
  const isFull = undetect === undefined || nodata === undefined;
  if (isFull && !isByte) return undefined;
  // Unsigned, as some programs read no other. A byte that has no code to spare takes two.
  const shift = codes instanceof Int8Array || codes instanceof Int16Array ? (isByte ? 128 : 32768) : 0;
  const numbers = isByte && !isFull ? new Uint8Array(codes.length) : new Uint16Array(codes.length);
  for (let gate = 0; gate < codes.length; gate++) numbers[gate] = codes[gate] + shift;
  return {
    numbers,
    gain,
    offset: offset - shift * gain,
    undetect: undetect === undefined ? 65534 : undetect + shift,
    nodata: nodata === undefined ? 65535 : nodata + shift,
  };
}

function encodeValues({ values, noEcho, classes }: Field): Encoded {
  const { undetect, nodata } = classes ? CLASS_SPECIALS : FLOAT_SPECIALS;
  const numbers = classes ? new Uint8Array(values.length) : new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) {
    numbers[gate] = Number.isNaN(values[gate]) ? (noEcho?.[gate] ? undetect : nodata) : values[gate];
  }
  return { numbers, gain: 1, offset: 0, undetect, nodata };
}
