import {
  type ScanInfo,
  type ScanWriter,
  SPEED_OF_LIGHT_MPS,
  type SweepMode,
  type WriterContext,
} from '@echosift/core';
import { type GroupData, Hdf5Writer, provenanceAttributes } from '@echosift/hdf5/write';
import { dateAndTime, writeDataset } from './dataset.ts';

export function openVolume(context: WriterContext): ScanWriter {
  const file = new Hdf5Writer(context.createPath('.h5'));
  const datasets: GroupData[] = [];
  const modes = new Set<SweepMode>();
  return {
    write(sweep): void {
      datasets.push(writeDataset(file, sweep, context.scan.startTimeMs, context));
      modes.add(sweep.geometry.mode);
    },
    finish(): void {
      const isRhi = modes.size === 1 && modes.has('rhi');
      file.finish(rootOf(context, isRhi ? 'ELEV' : datasets.length === 1 ? 'SCAN' : 'PVOL', datasets));
    },
    abort: () => file.close(),
  };
}

function rootOf(
  { scan, provenance, warn }: WriterContext,
  object: string,
  datasets: readonly GroupData[],
): GroupData {
  const { site, wavelengthM, beamWidthDeg } = scan;
  if (!site) warn('ODIM needs the site of the radar, which is not known. A radar profile can give it.');
  const { latitudeDeg = Number.NaN, longitudeDeg = Number.NaN, altitudeM = Number.NaN } = site ?? {};
  const how = {
    software: 'echosift',
    wavelength: wavelengthM && 100 * wavelengthM,
    frequency: wavelengthM && SPEED_OF_LIGHT_MPS / wavelengthM,
    beamwH: beamWidthDeg,
    ...provenanceAttributes(provenance),
  };
  return {
    attributes: { Conventions: 'ODIM_H5/V2_4' },
    members: [
      [
        'what',
        {
          attributes: {
            object,
            version: 'H5rad 2.4',
            ...dateAndTime(scan.startTimeMs),
            source: sourceOf(scan),
          },
        },
      ],
      ['where', { attributes: { lat: latitudeDeg, lon: longitudeDeg, height: altitudeM } }],
      ['how', { attributes: how }],
      ...datasets.map((dataset, index) => [`dataset${index + 1}`, dataset] as const),
    ],
  };
}

/** Commas and colons would start another identifier. */
function sourceOf({ attributes, radarName }: ScanInfo): string {
  return (
    attributes?.odim_source ?? (radarName ? `PLC:${radarName.replace(/[,;:]/g, ' ')}` : 'CMT:unknown radar')
  );
}
