import { type DamageLog, joinSweepFiles, type SweepFile, type SweepFilePart } from '@echosift/bytes';
import type { Reporter, Scan } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';
import { readNumber, readScanInfo } from './header.ts';
import { readSweep } from './sweep.ts';

export function openFiles(files: readonly Container[], report: Reporter): Scan {
  return joinSweepFiles(files, report, readFile);
}

/** Each file lists the angles of its whole volume, which tells a radar's scan strategies apart. */
export function identifyFile(file: Container): SweepFilePart | undefined {
  const { site, startTimeMs } = readScanInfo(file);
  const position = readNumber(file, 'elevationNumber');
  const anglesDeg = file.root.variable('elevationList')?.numbers();
  if (!site || position === undefined || !anglesDeg) return undefined;
  const scanKey = JSON.stringify([site, readNumber(file, 'scanType'), [...anglesDeg]]);
  return { scanKey, holds: [`sweep ${position}`], position, startTimeMs };
}

function readFile(file: Container, damage: DamageLog): SweepFile {
  const info = readScanInfo(file);
  return { info, sweeps: [readSweep(file, info.startTimeMs, damage)] };
}
