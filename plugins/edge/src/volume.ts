import { DamageLog } from '@echosift/bytes';
import type { Geometry, Reporter, Scan, ScanInfo, ScanPart, Sweep } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';
import { readScanInfo, readSettings } from './header.ts';
import { type Moment, readMoment } from './moment.ts';
import { nameMoments } from './names.ts';

interface MomentFile extends Moment {
  readonly info: ScanInfo;
  readonly settings: ReturnType<typeof readSettings>;
}

/** Files with the same rays and gates make one sweep. Sweeps come by rising angle, as they share one time. */
export function openFiles(containers: readonly Container[], report: Reporter): Scan {
  const damage = new DamageLog(report);
  const files =
    containers.length === 1
      ? [readFile(containers[0])]
      : containers.flatMap((file) => damage.attempt(`the file ${file.name}`, () => readFile(file)) ?? []);
  if (files.length === 0) throw damage.refusal(containers[0].name, 'has no moment that can be read');
  const bySweep = new Map<string, MomentFile[]>();
  for (const file of files.toSorted((a, b) => a.geometry.fixedAngleDeg - b.geometry.fixedAngleDeg)) {
    const key = describeSweep(file.geometry);
    bySweep.set(key, [...(bySweep.get(key) ?? []), file]);
  }
  const sweeps = [...bySweep.values()].map((moments): Sweep => {
    const { settings } = moments.find((moment) => moment.settings.nyquistMps) ?? moments[0];
    return { geometry: moments[0].geometry, ...settings, fields: nameMoments(moments) };
  });
  return { info: files[0].info, sweeps };
}

export function identifyFile(container: Container): ScanPart {
  const { info, geometry, typeName } = readFile(container);
  return {
    scanKey: JSON.stringify([info.radarName, info.site, info.startTimeMs]),
    holds: [`${typeName} at ${geometry.fixedAngleDeg} degrees from azimuth ${geometry.azimuthDeg[0]}`],
  };
}

function readFile(file: Container): MomentFile {
  const info = readScanInfo(file);
  return { ...readMoment(file, info.startTimeMs), info, settings: readSettings(file) };
}

function describeSweep({ gateCount, firstGateM, gateSpacingM, azimuthDeg, elevationDeg }: Geometry): string {
  return [gateCount, firstGateM, gateSpacingM, azimuthDeg, elevationDeg].join(' ');
}
