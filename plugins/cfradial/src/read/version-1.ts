// CfRadial 1: the rays of all sweeps follow one another in each variable.
import { DamageLog } from '@echosift/bytes';
import { InputError, type Reporter, type Scan, type ScanPart, type Sweep } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';
import { describeSweep } from './coordinates.ts';
import { fieldNames, type Reading, readFields } from './fields.ts';
import { identifyPart, readInfo } from './info.ts';
import { MetadataReader, selectRayVariables, selectSweepVariables } from './metadata.ts';
import { VolumeLayout } from './volume-layout.ts';

export function openVersion1(container: Container, appliesValidRange: boolean, report: Reporter): Scan {
  const { name: file, root, truncation } = container;
  const log = new DamageLog(report);
  if (truncation && !root.names().includes('azimuth')) throw new InputError(file, truncation);
  if (truncation) log.reportLoss(`the file ${truncation}`);
  const volume = new VolumeLayout(container, log);
  const outside = volume.countRaysOutsideSweeps();
  // It is no fault when the file itself says that the antenna was between sweeps.
  const level = outside.areInTransition ? 'note' : 'warn';
  if (outside.count > 0) report[level](`rays that belong to no sweep are left out: ${outside.count}`);
  if (volume.joinsRays) report.note('each vertical ray is a sweep in the file; they are read as one sweep');
  const version = root.attributes.text('version')?.match(/\d\.\d/)?.[0] ?? '1';
  const metadataReader = new MetadataReader('1', report);
  const reading: Reading = {
    file,
    log,
    appliesValidRange,
    isOwnOutput: root.attributes.has('echosift_format'),
    metadataReader,
  };
  const sweepCount = volume.firstRays.length;
  const variables = metadataReader.readVariables(
    root,
    volume.variables.map(([name]) => name),
    sweepCount,
  );
  const { range, ...ofScan } = variables.others;
  const metadata = metadataReader.describe(root, { variables: ofScan, sweepCount });

  function readSweep(index: number): Sweep {
    const { chosen, axis, spans, stated, held } = volume.locateSweep(index);
    const own = {
      ...selectRayVariables(variables, chosen),
      ...selectSweepVariables(variables, index),
      ...(range && { range }),
    };
    const frame = describeSweep(volume.rays, chosen, axis, stated, (azimuthDeg) =>
      metadataReader.describe(undefined, { variables: own, azimuthDeg, parent: metadata }),
    );
    return { ...frame, fields: readFields(reading, held, spans, frame.metadata) };
  }
  return {
    info: { ...readInfo(container, `CfRadial ${version}`, root, volume.rays), metadata },
    sweeps: log.readSweeps(file, volume.firstRays.keys(), readSweep),
  };
}

export function identifyVersion1(container: Container): ScanPart {
  const { rays, variables } = new VolumeLayout(container, new DamageLog({ warn: () => {} }));
  return identifyPart(readInfo(container, '', container.root, rays), rays, fieldNames(variables));
}
