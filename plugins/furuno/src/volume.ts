import { DamageLog, joinSweepFiles, type SweepFile, type SweepFilePart } from '@echosift/bytes';
import type { Reporter, Scan, Source } from '@echosift/core';
import { readHeader } from './header.ts';
import { readSweep } from './sweep.ts';

export function openFile(source: Source, report: Reporter): Scan {
  return readFile(source, new DamageLog(report));
}

export function openFiles(sources: readonly Source[], report: Reporter): Scan {
  const damage = new DamageLog(report);
  return joinSweepFiles(sources, damage, (source) => readFile(source, damage));
}

export function identifyFile(source: Source): SweepFilePart | undefined {
  const { info, mode, sweepNumber } = readHeader(source);
  if (sweepNumber === undefined) return undefined;
  return {
    scanKey: JSON.stringify([info.radarName, info.site, mode]),
    holds: [`sweep ${sweepNumber}`],
    position: sweepNumber,
    startTimeMs: info.startTimeMs,
  };
}

function readFile(source: Source, damage: DamageLog): SweepFile {
  const header = readHeader(source);
  return { info: header.info, sweeps: [readSweep(source, header, header.headerBytes, damage)] };
}
