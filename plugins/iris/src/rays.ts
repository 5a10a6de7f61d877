import { middleAzimuthDeg } from '@echosift/bytes';
import { EXTENDED_HEADER } from './data-types.ts';
import { BIN2_DEG, RAY_HEADER } from './layout.ts';
import { expandRay } from './run-lengths.ts';
import type { Task } from './task.ts';

/** An extended header starts with the ray's time in milliseconds, in two words. */
const HEAD_WORDS = RAY_HEADER.words + 2;
const ANGLE_WORDS = 4;
/** The lowest bit of an angle may carry a flag. */
const ANGLE_TOLERANCE = 1;
const MAX_EXTENDED_HEADER_WORDS = 1024;

/** Where one data type of one ray lies among the sweep's words. */
export interface Row {
  readonly start: number;
  readonly gateCount: number;
}

export interface Ray {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
  /** One for each data type; undefined where the ray lacks it. */
  readonly rows: readonly (Row | undefined)[];
}

interface SweepLayout {
  readonly firstWord: number;
  readonly raySlots: number;
  readonly startTimeMs: number;
}

interface HeadedRow extends Row {
  readonly head: Uint16Array;
}

/** Finds the rays up to the first that is cut or damaged, without expanding their gates. */
export function findRays(
  words: Uint16Array,
  layout: SweepLayout,
  task: Task,
): { rays: Ray[]; isWhole: boolean } {
  const rays: Ray[] = [];
  const heads = task.types.map(() => new Uint16Array(HEAD_WORDS));
  let start = layout.firstWord;
  for (let slot = 0; slot < layout.raySlots; slot++) {
    const rows: (HeadedRow | undefined)[] = [];
    for (const [column, head] of heads.entries()) {
      const maxGates = task.types[column] === EXTENDED_HEADER ? MAX_EXTENDED_HEADER_WORDS : task.gateCount;
      // Two words a gate leave room for the widest data type.
      const next = expandRay(words, start, head, RAY_HEADER.words + 2 * maxGates);
      const gateCount = head[RAY_HEADER.gateCount];
      if (next === undefined || gateCount > maxGates) return { rays, isWhole: false };
      rows.push(gateCount > 0 ? { start, gateCount, head } : undefined);
      start = next;
    }
    const present = rows.filter((row) => row !== undefined);
    // If the data types of one ray disagree on its angles, the stream is out of step, and each would be read as
    // another type.
    if (present.some(({ head }) => !haveSameAngles(head, present[0].head))) return { rays, isWhole: false };
    if (present.length === 0) continue;
    const extended = task.types[0] === EXTENDED_HEADER ? rows[0]?.head : undefined;
    rays.push({
      ...readAngles(present[0].head),
      timeMs: layout.startTimeMs + readElapsedMs(present[0].head, extended),
      rows,
    });
  }
  return { rays, isWhole: true };
}

function haveSameAngles(a: Uint16Array, b: Uint16Array): boolean {
  for (let word = 0; word < ANGLE_WORDS; word++)
    if (Math.abs(a[word] - b[word]) > ANGLE_TOLERANCE) return false;
  return true;
}

function readAngles(head: Uint16Array): Pick<Ray, 'azimuthDeg' | 'elevationDeg'> {
  const middleDeg = (start: number, stop: number): number =>
    middleAzimuthDeg(head[start] * BIN2_DEG, head[stop] * BIN2_DEG);
  return {
    azimuthDeg: middleDeg(RAY_HEADER.startAzimuth, RAY_HEADER.stopAzimuth),
    elevationDeg: middleDeg(RAY_HEADER.startElevation, RAY_HEADER.stopElevation),
  };
}

/** A site may define its own extended header, so the fine time is used only where it agrees with the ray's time in seconds. */
function readElapsedMs(head: Uint16Array, extended: Uint16Array | undefined): number {
  const coarseMs = 1000 * head[RAY_HEADER.seconds];
  const fineMs = extended ? extended[RAY_HEADER.words] | (extended[RAY_HEADER.words + 1] << 16) : coarseMs;
  return Math.abs(fineMs - coarseMs) <= 2000 ? fineMs : coarseMs;
}
