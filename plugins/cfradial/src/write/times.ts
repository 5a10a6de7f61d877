import { parseTimeMs } from '@echosift/bytes';
import type { Reporter } from '@echosift/core';
import { toText } from '@echosift/hdf5/write';
import { parseTimeUnits } from '../time-units.ts';
import type { SweepFrame } from './sweep-variables.ts';
import { along } from './variable-table.ts';

export interface TimeAxis {
  readonly units: string;
  readonly originMs: number;
}

const TIME_TOLERANCE_S = 1e-5;

export const isoSeconds = (timeMs: number): string =>
  new Date(Math.floor(timeMs / 1000) * 1000).toISOString().replace('.000', '');

/** The frames by the time of their first ray. */
export function sortByTime<Frame extends SweepFrame>(frames: readonly Frame[]): Frame[] {
  const isTimed = frames.every(({ timeMs }) => Number.isFinite(timeMs[0]));
  return frames.toSorted((a, b) => (isTimed ? a.timeMs[0] - b.timeMs[0] : 0));
}

/** Whether no ray of the volume is earlier than the one before it. */
export function timesIncrease(frames: readonly SweepFrame[]): boolean {
  const timesMs = frames.flatMap(({ timeMs }) => [...timeMs]);
  return timesMs.every((ms, ray) => ms >= (timesMs[ray - 1] ?? ms));
}

export function reportTimeOrder(frames: readonly SweepFrame[], sortsByTime: boolean, report: Reporter): void {
  if (timesIncrease(frames)) return;
  const cause = sortsByTime
    ? 'the sweeps overlap in time, or rays lack a time'
    : 'the rays are not in time order';
  report.note(
    `${cause}, so ray_times_increase is false; xradar misplaces the gates of such a CfRadial 1 file, so use --format cfradial2 for it`,
  );
}

/** The times of the first ray and the last. */
export function timeCoverageMs(
  frames: readonly SweepFrame[],
  fallbackMs: number,
): [startMs: number, endMs: number] {
  const timesMs = Float64Array.from(frames.flatMap(({ timeMs }) => [...timeMs]))
    .filter(Number.isFinite)
    .sort();
  return [timesMs[0] ?? fallbackMs, timesMs.at(-1) ?? fallbackMs];
}

/** The source's own axis if it counts in seconds, and otherwise seconds since `start`. */
export function chooseTimeAxis({ table }: SweepFrame, start: string): TimeAxis {
  const units = toText(table.variables.get('time')?.attributes?.units);
  const { msPerUnit, originMs } = parseTimeUnits(units);
  if (units && msPerUnit === 1000 && originMs !== undefined) return { units, originMs };
  const startMs = parseTimeMs(start) ?? 0;
  return { units: `seconds since ${isoSeconds(startMs)}`, originMs: Math.floor(startMs / 1000) * 1000 };
}

export function setRayTimes({ table, timeMs }: SweepFrame, { units, originMs }: TimeAxis): void {
  const seconds = timeMs.map((ms) => (ms - originMs) / 1000);
  table.set(
    'time',
    along('time', seconds, { standard_name: 'time', units, calendar: 'gregorian' }),
    TIME_TOLERANCE_S,
  );
  table.setAttributes('time', { units });
}
