import { defineReader, type Source } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import { DESCRIPTION, FILE, LAYOUTS } from './layout.ts';

/** The format has no magic number, and a radar may write a preface of its own. */
function looksLikeRadarKit(source: Source): boolean {
  const header = Buffer.from(source.read(0, FILE.sizeBytes));
  if (header.toString('latin1', 0, 9) === 'RadarKit/') return true;
  const layout = header.length === FILE.sizeBytes ? LAYOUTS[header.readUInt32LE(FILE.version)] : undefined;
  if (!layout) return false;
  const wavelengthM = header.readFloatLE(layout.description + DESCRIPTION.wavelength);
  return wavelengthM > 0.001 && wavelengthM < 1 && [1, 2].includes(header[layout.dataType]);
}

export const radarKitReader = defineReader({
  name: 'read/radarkit',
  description: 'RadarKit time series (I/Q, .rkc and .rkr), formats 5 to 8.',
  citation: "The raw data format of the University of Oklahoma's RadarKit (RKTypes.h, RKTypesCompat.h)",
  options: RAY_OPTIONS,
  recognises: looksLikeRadarKit,
  open: async (source, options, report) =>
    (await import('./recording.ts')).openRadarKit(source, options, report),
});
