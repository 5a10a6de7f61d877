import { checkSweepSize, InputError } from '@echosift/core';
import type { LeftOut } from './left-out.ts';
import { watchModes } from './modes.ts';
import type { Pulse, PulseSetup } from './pulse.ts';

const LATEST_TIME_MS = Date.UTC(2200, 0);
const SHORTEST_PRT_S = 1e-6;
const LONGEST_PRT_S = 1;

/** The pulses that can be in a ray. Throws when they show a mode that is not handled. */
export function* usablePulses(pulses: Iterable<Pulse>, file: string, leftOut: LeftOut): Generator<Pulse> {
  const refuseModes = watchModes(file);
  let before: Pulse | undefined;
  for (const pulse of pulses) {
    leftOut.pulseCount++;
    if (!isPlaced(pulse)) leftOut.add('unplaced', 1);
    else if (pulse.inTransition) leftOut.add('transition', 1);
    else {
      if (pulse.setup !== before?.setup) checkGates(pulse.setup, file, `pulse ${leftOut.pulseCount - 1}`);
      if (before) refuseModes(pulse, before);
      before = pulse;
      yield pulse;
    }
  }
}

function isPlaced({ azimuthDeg, elevationDeg, timeMs, prtS, scale, bias }: Pulse): boolean {
  return (
    Math.abs(azimuthDeg) <= 720 &&
    Math.abs(elevationDeg) <= 360 &&
    Math.abs(timeMs) < LATEST_TIME_MS &&
    prtS >= SHORTEST_PRT_S &&
    prtS <= LONGEST_PRT_S &&
    Number.isFinite(scale + bias)
  );
}

function checkGates({ gateCount, gateSpacingM, firstGateM }: PulseSetup, file: string, place: string): void {
  checkSweepSize(file, place, 1, gateCount);
  if (gateCount > 0 && gateSpacingM > 0 && Number.isFinite(gateSpacingM + firstGateM)) return;
  const found = `has ${gateCount} gates, ${gateSpacingM} m apart from ${firstGateM} m`;
  throw new InputError(file, `${found}; wanted at least one, and a spacing above zero`, place);
}
