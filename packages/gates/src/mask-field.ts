import { replaceMarkedValues } from '@echosift/kernels/gates';
import {
  copyCodes,
  type Field,
  type FieldMeta,
  type Gates,
  lazyField,
  type Packing,
  packingOf,
  spareCodes,
} from '@echosift/model';

/** Bytes that use every code are widened to 16 bits, and removed gates get this one. */
const WIDENED_CODE = 256;

/**
 * The field without its values at the marked gates. Gates that had no value stay as they were. A packed field stays
 * packed, so that it is written as small and as exactly as its source.
 */
export function maskField(field: Field, meta: FieldMeta, isRemoved: Uint8Array, asNoEcho: boolean): Field {
  return lazyField(
    meta,
    () => maskCodes(packingOf(field), isRemoved, asNoEcho) ?? maskValues(field, isRemoved, asNoEcho),
  );
}

/** Undefined when the field is not packed, or is 16 bits wide and has no code to spare for the removed gates. */
function maskCodes(
  packing: Packing | undefined,
  isRemoved: Uint8Array,
  asNoEcho: boolean,
): Packing | undefined {
  if (!packing) return undefined;
  const { noEchoCode } = packing;
  // Where one code has both meanings, it reads as no echo.
  const notMeasuredCode = packing.notMeasuredCode === noEchoCode ? undefined : packing.notMeasuredCode;
  const ownCode = (asNoEcho ? noEchoCode : notMeasuredCode) ?? spareCodes(packing).at(-1);
  if (ownCode === undefined && packing.codes.BYTES_PER_ELEMENT > 1) return undefined;
  const removedCode = ownCode ?? WIDENED_CODE;
  const codes = ownCode === undefined ? widenBytes(packing.codes) : copyCodes(packing.codes);
  replaceMarkedValues({ ...packing, codes }, isRemoved, removedCode);
  return { ...packing, codes, [asNoEcho ? 'noEchoCode' : 'notMeasuredCode']: removedCode };
}

/** Unsigned codes stay unsigned, since some readers of ODIM take no other type. */
function widenBytes(codes: Packing['codes']): Packing['codes'] {
  return codes instanceof Int8Array ? new Int16Array(codes) : new Uint16Array(codes);
}

function maskValues(field: Field, isRemoved: Uint8Array, asNoEcho: boolean): Gates {
  const values = field.values.slice();
  const noEcho = asNoEcho ? (field.noEcho?.slice() ?? new Uint8Array(values.length)) : field.noEcho;
  for (let gate = 0; gate < values.length; gate++) {
    if (!isRemoved[gate] || Number.isNaN(values[gate])) continue;
    values[gate] = Number.NaN;
    if (asNoEcho && noEcho) noEcho[gate] = 1;
  }
  return { values, noEcho };
}
