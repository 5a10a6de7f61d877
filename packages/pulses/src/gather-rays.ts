import { InputError, LIMITS } from '@echosift/core';
import { watchAngleSteps } from './angle-steps.ts';
import { antennaJumps, sameSettings, watchGaps } from './continuity.ts';
import type { LeftOut } from './left-out.ts';
import type { RayOptions } from './options.ts';
import type { Pulse } from './pulse.ts';
import { type Ray, rayOf } from './ray.ts';

const DEFAULT_PULSES = 64;
/** Unless a smaller number is asked for. */
export const FEWEST_PULSES = 8;
/** Ends a ray that is made by angle when the antenna stands still. */
const MAX_PULSES = 8192;

/** Gathers pulses into rays, by count or by angle. A run is a stretch of pulses without a gap or a change. */
export function* gatherRays(
  pulses: Iterable<Pulse>,
  options: RayOptions,
  file: string,
  leftOut: LeftOut,
): Generator<Ray> {
  const followsGap = watchGaps();
  const leavesStep = options['ray-width'] === undefined ? undefined : watchAngleSteps(options['ray-width']);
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
    if (mayBeShort && ended.length >= Math.min(FEWEST_PULSES, options.pulses ?? FEWEST_PULSES))
      yield rayOf(middleOf(ended, options.pulses, leftOut));
    else leftOut.add('spare', ended.length);
  }

  for (const pulse of pulses) {
    const breaks = before && (followsGap(pulse, before) || !sameSettings(dwell[0] ?? before, pulse));
    if (breaks || (dwell.length > 0 && antennaJumps(dwell, pulse))) {
      yield* endDwell();
      runHasRay = false;
    }
    before = pulse;
    if (byAngle(pulse)) {
      if (leavesStep?.(pulse, dwell[0] ?? pulse) || dwell.length >= mostPulses(pulse)) yield* endDwell();
      dwell.push(pulse);
    } else if (dwell.push(pulse) >= wantedPulses(pulse, options, file)) {
      yield rayOf(dwell);
      dwell = [];
      runHasRay = true;
    }
  }
  yield* endDwell();
}

function mostPulses({ setup }: Pulse): number {
  return Math.min(MAX_PULSES, Math.floor(LIMITS.samplesPerDwell / setup.gateCount));
}

function wantedPulses(pulse: Pulse, options: RayOptions, file: string): number {
  const { dwellPulses = 0, gateCount } = pulse.setup;
  const most = mostPulses(pulse);
  if (options.pulses === undefined) return dwellPulses >= 3 ? Math.min(dwellPulses, most) : DEFAULT_PULSES;
  if (options.pulses <= most) return options.pulses;
  const limit = `the limit of ${LIMITS.samplesPerDwell} samples in a ray`;
  throw new InputError(file, `has ${gateCount} gates, so ${options.pulses} pulses pass ${limit}`);
}

function middleOf(dwell: Pulse[], count: number | undefined, leftOut: LeftOut): Pulse[] {
  if (count === undefined || dwell.length <= count) return dwell;
  leftOut.add('trimmed', dwell.length - count);
  const start = (dwell.length - count) >> 1;
  return dwell.slice(start, start + count);
}
