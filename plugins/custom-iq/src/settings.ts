// What the layouts of raw files and of arrays have in common.
import { parseTimeMs } from '@echosift/bytes';
import { quantity, type Reporter } from '@echosift/core';
import * as z from 'zod';

export const STEADY_SCAN = z.strictObject({
  start: quantity.angle().describe('The angle of the first pulse.'),
  rate: quantity.in('deg/s').describe('Negative when the angle falls.'),
});

export type SteadyScan = z.output<typeof STEADY_SCAN>;

export function steadyAngleDeg({ start, rate }: SteadyScan, elapsedMs: number): number {
  return (start + (rate * elapsedMs) / 1000) % 360;
}

export const START_TIME = z
  .string()
  .refine((text) => parseTimeMs(text) !== undefined, 'wanted a time such as 2024-05-01T12:00:00Z')
  .optional()
  .describe('What `time` counts from, by default 1970. Without `time`, the time of the first pulse.');

/** A clock with coarser steps cannot tell two staggered PRTs apart. */
export const MAX_FINE_CLOCK_STEP_MS = 0.01;

export const H_CODE = z
  .number()
  .optional()
  .describe('The value of `polarisation` for an H pulse, when H and V alternate. The default is 1.');

/** The moment from which times count. */
export function originMs(layout: { 'start-time'?: string; time?: unknown }, report: Reporter): number {
  if (layout.time === undefined && layout['start-time'] === undefined)
    report.warn('the layout has neither time nor start-time, so the scan is dated 1970');
  return parseTimeMs(layout['start-time']) ?? 0;
}
