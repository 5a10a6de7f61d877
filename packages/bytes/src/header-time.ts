import type { ByteCursor } from './cursor.ts';

/** Milliseconds since 1970 from a header's year, month, day, hour, minute and second. Undefined if impossible. */
export function calendarTimeMs(parts: readonly number[]): number | undefined {
  const [year, month, day, hour, minute, second] = parts;
  const isDate = year >= 1970 && year <= 2200 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
  const isTime = Math.min(hour, minute, second) >= 0 && hour <= 24 && minute <= 59 && second <= 60;
  return isDate && isTime ? Date.UTC(year, month - 1, day, hour, minute, second) : undefined;
}

/** The next `count` signed 16-bit words. */
export function readWords(cursor: ByteCursor, count: number): number[] {
  return Array.from({ length: count }, () => cursor.i16());
}
