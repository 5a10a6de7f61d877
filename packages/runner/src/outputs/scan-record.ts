import type { ScanInfo, Sweep } from '@echosift/core';
import { computeScanId, radarKey } from '@echosift/core/engine';
import * as z from 'zod';

/** A sweep's fixed angle is a measured one when the volume's header is missing. */
const SAME_ANGLE_DEG = 0.3;
/** Some formats keep whole seconds. */
const SAME_TIME_MS = 1000;

const SWEEP_RECORD = z.object({
  mode: z.string(),
  angleDeg: z.number(),
  startMs: z.number(),
  endMs: z.number(),
  rayCount: z.number(),
  fields: z.array(z.string()),
});

export const SCAN_RECORD = z.object({
  id: z.string(),
  /** The radar's position, or else its name. */
  radar: z.string(),
  radarName: z.string().optional(),
  startTimeMs: z.number(),
  sweeps: z.array(SWEEP_RECORD),
});

/** Which scan an output is of, and how much of it was read. */
export type ScanRecord = z.output<typeof SCAN_RECORD>;
export type SweepRecord = z.output<typeof SWEEP_RECORD>;

/** JSON has no NaN. */
const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

export function recordSweep({ geometry, fields }: Sweep): SweepRecord {
  const timesMs = geometry.timeMs.filter(Number.isFinite).sort();
  return {
    mode: geometry.mode,
    angleDeg: finite(Math.round(100 * geometry.fixedAngleDeg) / 100),
    startMs: Math.round(timesMs.at(0) ?? 0),
    endMs: Math.round(timesMs.at(-1) ?? 0),
    rayCount: geometry.rayCount,
    fields: [...fields.keys()],
  };
}

export function recordScan(info: ScanInfo, sweeps: SweepRecord[]): ScanRecord {
  const { radarName, startTimeMs } = info;
  return {
    id: computeScanId(info),
    radar: radarKey(info),
    radarName,
    startTimeMs: finite(startTimeMs),
    sweeps,
  };
}

/** A scan that states no time is dated 1970, so its time tells it from no other. */
export const isDated = ({ startTimeMs }: ScanRecord): boolean => startTimeMs !== 0;

/** Whether `whole` has every sweep of `part`, each with all its fields and at least as many rays. */
export function holdsAllOf(whole: ScanRecord, part: ScanRecord): boolean {
  const unmatched = new Set(whole.sweeps);
  return part.sweeps.every((wanted) => {
    const match = [...unmatched].find((sweep) => holdsSweep(sweep, wanted));
    return match !== undefined && unmatched.delete(match);
  });
}

function holdsSweep(whole: SweepRecord, part: SweepRecord): boolean {
  const overlapsInTime =
    whole.startMs <= part.endMs + SAME_TIME_MS && part.startMs <= whole.endMs + SAME_TIME_MS;
  return (
    overlapsInTime &&
    whole.mode === part.mode &&
    Math.abs(whole.angleDeg - part.angleDeg) < SAME_ANGLE_DEG &&
    whole.rayCount >= part.rayCount &&
    part.fields.every((name) => whole.fields.includes(name))
  );
}
