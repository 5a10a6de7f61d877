import {
  ByteCursor,
  type DamageLog,
  joinSweepFiles,
  type SweepFile,
  type SweepFilePart,
} from '@echosift/bytes';
import { LIMITS, type Reporter, type Scan, type Source } from '@echosift/core';
import type { Contents } from './contents.ts';
import { isMFile } from './layout.ts';
import { readMFile } from './m-file.ts';
import { readPFile } from './p-file.ts';
import { buildSweep, readRays } from './sweep.ts';

/** Enough for the header and the first ray. */
const START_BYTES = 1 << 18;
/** A volume may begin this long before its slot on the clock. */
const EARLY_START_S = 5;

export function openFiles(sources: readonly Source[], report: Reporter): Scan {
  return joinSweepFiles(sources, report, (source, damage) => readFile(source, damage, report));
}

/** Volumes repeat on the clock, such as every five minutes, so the slot of the first ray names the volume. */
export function identifyFile(source: Source): SweepFilePart | undefined {
  const { file, contents } = readContents(source, START_BYTES);
  const { info, moments, gateSpacingM, antennaMode, repeatS, sweepNumber, position } = contents;
  if (repeatS === 0) return undefined;
  const { timeMs } = contents.readRay(file.at(contents.firstRayByte));
  const slot = Math.floor((timeMs / 1000 + EARLY_START_S) / repeatS);
  return {
    scanKey: JSON.stringify([
      info,
      moments.map(({ name }) => name),
      Math.round(gateSpacingM),
      antennaMode,
      slot,
    ]),
    holds: [`sweep ${sweepNumber}`],
    // P files do not number their sweeps in time order.
    position: position ?? timeMs,
    startTimeMs: timeMs,
  };
}

function readFile(source: Source, damage: DamageLog, report: Reporter): SweepFile {
  const { file, contents } = readContents(source, LIMITS.inflatedBytes);
  const rays = readRays(file, source.name, contents, damage);
  if (rays.length === 0) throw damage.refusal(source.name, 'holds no whole ray');
  return {
    info: { ...contents.info, startTimeMs: rays[0].timeMs },
    sweeps: [buildSweep(file, source.name, contents, rays, report)],
  };
}

function readContents(source: Source, sizeBytes: number): { file: ByteCursor; contents: Contents } {
  const isM = isMFile(source);
  const file = new ByteCursor(
    source.read(0, sizeBytes),
    isM ? 'little' : 'big',
    source.name,
    'METRANET sweep',
  );
  return { file, contents: isM ? readMFile(file) : readPFile(file) };
}
