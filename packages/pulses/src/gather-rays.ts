import { InputError, LIMITS } from '@echosift/core';
import { createStepDetector } from './angle-steps.ts';
import { antennaJumps, createGapDetector, sameSettings } from './continuity.ts';
import type { RayOptions } from './options.ts';
import type { Pulse } from './pulse.ts';
import { buildRay, type Ray } from './ray.ts';
import type { SkippedPulses } from './skipped-pulses.ts';

const DEFAULT_PULSES = 64;
/** A ray has at least this many, unless a smaller number is asked for. */
export const MIN_PULSES = 8;
/** Ends a ray that is made by angle when the antenna stands still. */
const MAX_PULSES = 8192;

/** Gathers pulses into rays, by count or by angle. A run is a stretch of pulses without a gap or a change. */
export function* gatherRays(
  pulses: Iterable<Pulse>,
  options: RayOptions,
  file: string,
  skipped: SkippedPulses,
): Generator<Ray> {
  const followsGap = createGapDetector();
  const leavesStep =
    options['ray-width'] === undefined ? undefined : createStepDetector(options['ray-width']);
  const byAngle = (pulse: Pulse): boolean => leavesStep !== undefined && pulse.mode !== 'pointing';
  let dwell: Pulse[] = [];
  let before: Pulse | undefined;
  let runHasRay = false;

  /** A run that is too short for one ray of the default size still makes a ray. */
  function* endDwell(): Generator<Ray> {
    const ended = dwell;
    dwell = [];
    if (ended.length === 0) return;
    const mayBeShort = byAngle(ended[0]) || (!runHasRay && options.pulses === undefined);
    if (mayBeShort && ended.length >= Math.min(MIN_PULSES, options.pulses ?? MIN_PULSES))
      yield buildRay(keepMiddle(ended, options.pulses, skipped));
    else skipped.add('spare', ended.length);
  }

  for (const pulse of pulses) {
    const breaks = before && (followsGap(pulse, before) || !sameSettings(dwell[0] ?? before, pulse));
    if (breaks || (dwell.length > 0 && antennaJumps(dwell, pulse))) {
      yield* endDwell();
      runHasRay = false;
    }
    before = pulse;
    if (byAngle(pulse)) {
      if (leavesStep?.(pulse, dwell[0] ?? pulse) || dwell.length >= findMaxPulses(pulse)) yield* endDwell();
      dwell.push(pulse);
    } else if (dwell.push(pulse) >= choosePulseCount(pulse, options, file)) {
      yield buildRay(dwell);
      dwell = [];
      runHasRay = true;
    }
  }
  yield* endDwell();
}

function findMaxPulses({ setup }: Pulse): number {
  return Math.min(MAX_PULSES, Math.floor(LIMITS.samplesPerDwell / setup.gateCount));
}

function choosePulseCount(pulse: Pulse, options: RayOptions, file: string): number {
  const { dwellPulses = 0, gateCount } = pulse.setup;
  const maxCount = findMaxPulses(pulse);
  if (options.pulses === undefined)
    return dwellPulses >= 3 ? Math.min(dwellPulses, maxCount) : DEFAULT_PULSES;
  if (options.pulses <= maxCount) return options.pulses;
  const limit = `the limit of ${LIMITS.samplesPerDwell} samples in a ray`;
  throw new InputError(file, `has ${gateCount} gates, so ${options.pulses} pulses pass ${limit}`);
}

function keepMiddle(dwell: Pulse[], count: number | undefined, skipped: SkippedPulses): Pulse[] {
  if (count === undefined || dwell.length <= count) return dwell;
  skipped.add('trimmed', dwell.length - count);
  const start = (dwell.length - count) >> 1;
  return dwell.slice(start, start + count);
}
