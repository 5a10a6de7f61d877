// Reading the flag variables in which our own outputs mark gates without echo.
import { emptyValues, type Gates, type Packing, spareCodes } from '@echosift/core';
import type { NumberArray, Variable } from '@echosift/hdf5/read';
import { findRowRange, gatherGates, type Spans } from './spans.ts';

export function listNoEchoReaders(
  variable: Variable,
  spans: Spans,
): [meaning: string, read: () => Uint8Array][] {
  const masks = variable.attributes.numbers('flag_masks') ?? [];
  const meanings = variable.attributes.text('flag_meanings')?.split(/\s+/) ?? [];
  let flags: NumberArray | undefined;
  return meanings.map((meaning, bit) => [
    meaning,
    () => {
      flags ??= gatherGates(variable.numbers(...findRowRange(variable, spans)), variable, spans, 0);
      const noEcho = new Uint8Array(flags.length);
      for (let gate = 0; gate < flags.length; gate++) noEcho[gate] = flags[gate] & masks[bit] ? 1 : 0;
      return noEcho;
    },
  ]);
}

/** Codes stay packed, with no echo under a code that the field does not use. */
export function withNoEcho(stored: Gates | Packing, noEcho: Uint8Array): Gates | Packing {
  if (!('codes' in stored))
    return {
      values: stored.values,
      noEcho: noEcho.map((flag, gate) => (Number.isNaN(stored.values[gate]) ? flag : 0)),
    };
  const { codes, gain, offset, notMeasuredCode } = stored;
  const spareCode = spareCodes(stored)[0];
  if (spareCode === undefined) {
    const values = emptyValues(codes.length).map((none, gate) =>
      codes[gate] === notMeasuredCode ? none : codes[gate] * gain + offset,
    );
    return withNoEcho({ values }, noEcho);
  }
  for (let gate = 0; gate < codes.length; gate++)
    if (noEcho[gate] && codes[gate] === notMeasuredCode) codes[gate] = spareCode;
  return { ...stored, noEchoCode: spareCode };
}
