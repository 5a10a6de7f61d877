import { parseTimeMs } from '@echosift/bytes';

/** The spellings that UDUNITS and cftime accept. */
const MS_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^(ns|nsecs?|nano.*)$/i, 1e-6],
  [/^([uµμ]s|[uµμ]secs?|micro.*)$/i, 1e-3],
  [/^(ms|msecs?|milli.*)$/i, 1],
  [/^(s|sec.*)$/i, 1e3],
  [/^min.*$/i, 6e4],
  [/^(h|hrs?|hour.*)$/i, 36e5],
  [/^(d|day.*)$/i, 864e5],
];

/** From `seconds since 2020-01-31T12:00:00Z` and the like. Without any units, the unit is seconds. */
export function parseTimeUnits(units: string | undefined): { msPerUnit?: number; originMs?: number } {
  const [, unit = 's', since] = /^([\wµμ]+)(?:\s+since\s+(.*))?$/i.exec(units ?? '') ?? [];
  return {
    msPerUnit: MS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1],
    originMs: parseTimeMs(since),
  };
}
