import { checkSweepSize, InputError } from '@echosift/core';
import type { Pulse, PulseSetup } from './pulse.ts';
import { markPatterns } from './pulse-patterns.ts';
import type { SkippedPulses } from './skipped-pulses.ts';
import { createModeCheck } from './unhandled-modes.ts';

const MAX_TIME_MS = Date.UTC(2200, 0);
const MIN_PRT_S = 1e-6;
const MAX_PRT_S = 1;

/** The pulses that can be in a ray, with their patterns marked. Throws when they show a mode that is not handled. */
export function* selectUsablePulses(
  pulses: Iterable<Pulse>,
  file: string,
  skipped: SkippedPulses,
): Generator<Pulse> {
  const checkModes = createModeCheck(file);
  let previous: Pulse | undefined;
  for (const pulse of markPatterns(dropInvalidPulses(pulses, file, skipped))) {
    if (previous) checkModes(pulse, previous);
    previous = pulse;
    yield pulse;
  }
}

function* dropInvalidPulses(pulses: Iterable<Pulse>, file: string, skipped: SkippedPulses): Generator<Pulse> {
  let checked: PulseSetup | undefined;
  for (const pulse of pulses) {
    skipped.pulseCount++;
    if (!isValid(pulse)) skipped.add('invalid', 1);
    else if (pulse.inTransition) skipped.add('transition', 1);
    else {
      if (pulse.setup !== checked) checkGates(pulse.setup, file, `pulse ${skipped.pulseCount - 1}`);
      checked = pulse.setup;
      yield pulse;
    }
  }
}

function isValid({ azimuthDeg, elevationDeg, timeMs, prtS, scale, bias }: Pulse): boolean {
  return (
    Math.abs(azimuthDeg) <= 720 &&
    Math.abs(elevationDeg) <= 360 &&
    Math.abs(timeMs) < MAX_TIME_MS &&
    prtS >= MIN_PRT_S &&
    prtS <= MAX_PRT_S &&
    Number.isFinite(scale + bias)
  );
}

function checkGates({ gateCount, gateSpacingM, firstGateM }: PulseSetup, file: string, place: string): void {
  checkSweepSize(file, place, 1, gateCount);
  if (gateCount > 0 && gateSpacingM > 0 && Number.isFinite(gateSpacingM + firstGateM)) return;
  const found = `has ${gateCount} gates, ${gateSpacingM} m apart from ${firstGateM} m`;
  throw new InputError(file, `${found}; wanted at least one, and a spacing above zero`, place);
}
