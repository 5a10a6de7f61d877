import {
  classCodes,
  type Field,
  type Gates,
  lazyField,
  type Packing,
  packingOf,
  spareCodes,
} from '@echosift/model';

/** 1 at each gate of a class that is not marked as removed. A gate without a class is 0. */
export function findKeptGates(classes: Field): Uint8Array {
  const isKeptCode = new Uint8Array(256);
  for (const { code, removed } of classes.classes ?? []) isKeptCode[code] = removed ? 0 : 1;
  const codes = classCodes(classes);
  const isKept = new Uint8Array(codes.length);
  for (let gate = 0; gate < codes.length; gate++) isKept[gate] = isKeptCode[codes[gate]];
  return isKept;
}

/** The field with values on the kept gates alone. Gates that had no value stay as they were. */
export function maskField(field: Field, isKept: Uint8Array, asNoEcho: boolean): Field {
  const { unit, description, periodDeg, sourceName, metadata, unusable } = field;
  return lazyField(
    { unit, description, periodDeg, sourceName, metadata, unusable },
    () => maskCodes(packingOf(field), isKept, asNoEcho) ?? maskValues(field, isKept, asNoEcho),
  );
}

/** Bytes that use every code are widened to 16 bits, and removed gates get this one. */
const WIDENED_CODE = 256;

/** Undefined when the field is not packed, or is 16 bits wide and has no code to spare for the removed gates. */
function maskCodes(packing: Packing | undefined, isKept: Uint8Array, asNoEcho: boolean): Packing | undefined {
  if (!packing) return undefined;
  const { noEchoCode } = packing;
  // Where one code has both meanings, it reads as no echo.
  const notMeasuredCode = packing.notMeasuredCode === noEchoCode ? undefined : packing.notMeasuredCode;
  const ownCode = (asNoEcho ? noEchoCode : notMeasuredCode) ?? spareCodes(packing).at(-1);
  if (ownCode === undefined && packing.codes.BYTES_PER_ELEMENT > 1) return undefined;
  const removedCode = ownCode ?? WIDENED_CODE;
  // A Buffer's own `slice` would give a view.
  const codes =
    ownCode === undefined
      ? widenBytes(packing.codes)
      : (Uint8Array.prototype.slice.call(packing.codes) as Packing['codes']);
  for (let gate = 0; gate < codes.length; gate++) {
    if (!isKept[gate] && codes[gate] !== noEchoCode && codes[gate] !== notMeasuredCode)
      codes[gate] = removedCode;
  }
  return { ...packing, codes, [asNoEcho ? 'noEchoCode' : 'notMeasuredCode']: removedCode };
}

/** Unsigned codes stay unsigned, since some readers of ODIM take no other type. */
function widenBytes(codes: Packing['codes']): Packing['codes'] {
  return codes instanceof Int8Array ? new Int16Array(codes) : new Uint16Array(codes);
}

function maskValues(field: Field, isKept: Uint8Array, asNoEcho: boolean): Gates {
  const values = field.values.slice();
  const noEcho = asNoEcho ? (field.noEcho?.slice() ?? new Uint8Array(values.length)) : field.noEcho;
  for (let gate = 0; gate < values.length; gate++) {
    if (isKept[gate] || Number.isNaN(values[gate])) continue;
    values[gate] = Number.NaN;
    if (asNoEcho && noEcho) noEcho[gate] = 1;
  }
  return { values, noEcho };
}
