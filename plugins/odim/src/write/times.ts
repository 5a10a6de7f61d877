import { parseTimeMs } from '@echosift/bytes';
import type { OutputLevel } from './level.ts';

/** `prefix` is '' for the nominal time, `start` or `end`. A stated time within `toleranceMs` of `timeMs` is kept. */
export function setDateAndTime(
  level: OutputLevel,
  prefix: string,
  timeMs: number,
  toleranceMs: number,
): void {
  const paths = [`what/${prefix}date`, `what/${prefix}time`];
  const [statedDate, statedTime] = paths.map((path) => level.own(path)?.values[0]);
  const statedMs = typeof statedTime === 'string' ? parseTimeMs(`${statedDate} ${statedTime}`) : undefined;
  if (statedMs !== undefined && Math.abs(statedMs - timeMs) <= toleranceMs) return;
  const [date, time] = new Date(timeMs)
    .toISOString()
    .replace(/[-:]|\..*/g, '')
    .split('T');
  level.replace(paths[0], date);
  level.replace(paths[1], time);
}
