import { type Field, type Packing, packingOf, spareCodes } from '@echosift/core';

/** The stored numbers for "no echo" and for "not measured". */
interface SpecialNumbers {
  readonly undetect?: number;
  readonly nodata?: number;
}

/** A field as ODIM stores it. Only a quality layer may lack a special number. */
export interface Encoded extends SpecialNumbers {
  readonly numbers: Packing['codes'] | Float32Array;
  readonly gain: number;
  readonly offset: number;
}

const CLASS_SPECIALS = { undetect: 254, nodata: 255 };
const FLOAT_SPECIALS = { undetect: -8888, nodata: -9999 };

/** Measured values are kept exactly, and the rays keep their order. `stated` is given for a field read from ODIM. */
export function encodeField(field: Field, stated?: SpecialNumbers): Encoded {
  const packing = field.classes ? undefined : packingOf(field);
  const encoded =
    packing && ((stated && keepCodes(packing, stated, field.quality !== undefined)) ?? encodeCodes(packing));
  return encoded ?? encodeValues(field, stated);
}

/** The file's own type and special numbers, even where it has one number for both meanings. */
function keepCodes(packing: Packing, stated: SpecialNumbers, isQuality: boolean): Encoded | undefined {
  const { codes, gain, offset, noEchoCode, notMeasuredCode } = packing;
  const canOccur = (code: number | undefined): boolean =>
    (codes.constructor as Uint8ArrayConstructor).of(code ?? 0)[0] === code;
  // A stated number that the packing no longer reserves could now be a value.
  if (noEchoCode === undefined && canOccur(stated.undetect)) return undefined;
  if (notMeasuredCode === undefined && canOccur(stated.nodata) && stated.nodata !== noEchoCode)
    return undefined;
  const [undetect, nodata] = [noEchoCode ?? stated.undetect, notMeasuredCode ?? stated.nodata];
  const isComplete = undetect !== undefined && nodata !== undefined;
  return isComplete || isQuality ? { numbers: codes, gain, offset, undetect, nodata } : undefined;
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
  // Some programs read only unsigned types. A byte that has no code to spare is widened to two.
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

function encodeValues({ values, noEcho, classes }: Field, stated: SpecialNumbers = {}): Encoded {
  const isFree = (special: number | undefined): special is number =>
    special !== undefined && Math.fround(special) === special && !values.includes(special);
  const { undetect, nodata } = classes
    ? CLASS_SPECIALS
    : isFree(stated.undetect) && isFree(stated.nodata) && stated.undetect !== stated.nodata
      ? { undetect: stated.undetect, nodata: stated.nodata }
      : FLOAT_SPECIALS;
  const numbers = classes ? new Uint8Array(values.length) : new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) {
    numbers[gate] = Number.isNaN(values[gate]) ? (noEcho?.[gate] ? undetect : nodata) : values[gate];
  }
  return { numbers, gain: 1, offset: 0, undetect, nodata };
}
