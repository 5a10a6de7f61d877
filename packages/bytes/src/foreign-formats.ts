import type { Source } from '@echosift/model';

const SIGNATURE_BYTES = 64;

/** What users may bring that no reader takes, by how it starts. */
const TEXT_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(.{11})?SDUS\d\d [A-Z]{4} /s, 'a NEXRAD Level III product; the moments are in Level II'],
  [/^[A-Z%][A-Z\d]\d{15}BY/, 'a DWD RADOLAN or DX product'],
  // A bulletin from the WMO's network has a short heading before the message.
  [/^(.{0,60}\r\r\n)?BUFR/s, 'a BUFR file; ask its source for ODIM_H5'],
  [/^(.{0,60}\r\r\n)?GRIB/s, 'a GRIB file'],
];
const HEX_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^000003f80000373e/, "an MDV file, which LROSE's RadxConvert turns into CfRadial if it is polar"],
  [/^0400a85a/, "a CSU-CHILL (CHL) file, which Py-ART or LROSE's RadxConvert turns into CfRadial"],
  [/^0e031301/, 'an HDF4 file'],
  [/^(49492a00|4d4d002a)/, 'a TIFF or GeoTIFF image'],
  [/^(89504e47|47494638|ffd8ff)/, 'a PNG, GIF or JPEG image'],
];

/** For a reader's `describeForeign`. Undefined when the file starts as none of them does. */
export function identifyForeignFormat(source: Source): string | undefined {
  const start = Buffer.from(source.read(0, SIGNATURE_BYTES));
  const text = start.toString('latin1');
  const known =
    TEXT_SIGNATURES.find(([signature]) => signature.test(text)) ??
    HEX_SIGNATURES.find(([signature]) => signature.test(start.toString('hex')));
  return known?.[1];
}
