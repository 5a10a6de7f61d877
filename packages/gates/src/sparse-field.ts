import { type Field, type FieldMeta, sizedLazyField } from '@echosift/model';

/** Byte codes for some gates of a sweep: `value = code * gain + offset`. Code 0 and all other gates are not measured. */
export interface SparseCodes {
  /** The number of gates in the whole sweep. */
  readonly sweepGates: number;
  /** The index in the sweep of each gate that has a code, in rising order. */
  readonly gates: Int32Array;
  /** One for each of `gates`, unless `codeOf` is given. */
  readonly codes: Uint8Array;
  /** For gates that share codes: where in `codes` each of `gates` finds its own. */
  readonly codeOf?: Int32Array;
  readonly gain: number;
  readonly offset: number;
}

const sparseCodes = new WeakMap<Field, SparseCodes>();

/** A field like any other, whose codes are laid onto the whole sweep only when someone asks for them. */
export function sparseField(meta: FieldMeta, sparse: SparseCodes): Field {
  const { sweepGates, gain, offset } = sparse;
  const field = sizedLazyField(meta, sweepGates, () => ({
    codes: spreadCodes(sparse),
    gain,
    offset,
    notMeasuredCode: 0,
  }));
  sparseCodes.set(field, sparse);
  return field;
}

/** What a field was made from, if `sparseField` made it. */
export function sparseCodesOf(field: Field): SparseCodes | undefined {
  return sparseCodes.get(field);
}

function spreadCodes({ sweepGates, gates, codes, codeOf }: SparseCodes): Uint8Array {
  const spread = new Uint8Array(sweepGates);
  for (let at = 0; at < gates.length; at++) spread[gates[at]] = codes[codeOf ? codeOf[at] : at];
  return spread;
}
