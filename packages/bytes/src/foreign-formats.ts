import type { Source } from '@echosift/model';

const SIGNATURE_BYTES = 64;

/** What users may bring that no reader takes, by how it starts. */
const TEXT_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(.{11})?SDUS\d\d [A-Z]{4} /s, 'a NEXRAD Level III product; the moments are in Level II'],
  [/^[A-Z%][A-Z\d]\d{15}BY/, 'a DWD RADOLAN or DX product'],
  [/^BUFR/, 'a BUFR file'],
  [/^GRIB/, 'a GRIB file'],
];
const HEX_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^000003f80000373e/, 'an MDV file'],
  [/^0e031301/, 'an HDF4 file'],
];

/** For a reader's `describeForeign`. Undefined when the file starts as none of them does. */
export function foreignFormatOf(source: Source): string | undefined {
  const start = Buffer.from(source.read(0, SIGNATURE_BYTES));
  const text = start.toString('latin1');
  const known =
    TEXT_SIGNATURES.find(([signature]) => signature.test(text)) ??
    HEX_SIGNATURES.find(([signature]) => signature.test(start.toString('hex')));
  return known?.[1];
}
