import { type DamageLog, joinSweepFiles, type SweepFile, type SweepFilePart } from '@echosift/bytes';
import type { Reporter, Scan, Source } from '@echosift/core';
import { readHeader } from './header.ts';
import { readSweep } from './sweep.ts';

export function openFiles(sources: readonly Source[], report: Reporter): Scan {
  return joinSweepFiles(sources, report, readFile);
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
