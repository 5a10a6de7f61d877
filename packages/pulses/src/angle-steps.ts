import { compassDeg, wrapDeg } from '@echosift/core';
import type { Pulse } from './pulse.ts';

/** This is more than the jitter of an antenna. */
const MOVED_DEG = 0.3;

/** The result is called for each pulse in turn with the first of its dwell, and tells whether it lies in another step of the scan. */
export function createStepDetector(widthDeg: number): (pulse: Pulse, first: Pulse) => boolean {
  const scansInElevation = createAxisDetector(Math.min(MOVED_DEG, widthDeg / 2));
  const stepOf = (angleDeg: number): number => Math.floor(angleDeg / widthDeg + 1e-6);
  let leftStep: number | undefined;
  return (pulse, first) => {
    const rises = scansInElevation(pulse);
    const angleDeg = rises ? pulse.elevationDeg : compassDeg(pulse.azimuthDeg);
    const firstDeg = rises ? first.elevationDeg : compassDeg(first.azimuthDeg);
    const step = stepOf(angleDeg);
    if (step === stepOf(firstDeg)) return false;
    // An angle that jitters on an edge has not gone back to the step before.
    if (step === leftStep && Math.abs(wrapDeg(angleDeg - firstDeg)) < widthDeg / 2) return false;
    leftStep = stepOf(firstDeg);
    return true;
  };
}

/** Whether the antenna scans in elevation: as the file says, else as it last moved. */
function createAxisDetector(movedDeg: number): (pulse: Pulse) => boolean {
  let anchor: Pulse | undefined;
  let rises: boolean | undefined;
  return (pulse) => {
    if (pulse.mode) return pulse.mode === 'rhi';
    anchor ??= pulse;
    const turnedDeg = Math.abs(wrapDeg(pulse.azimuthDeg - anchor.azimuthDeg));
    const roseDeg = Math.abs(pulse.elevationDeg - anchor.elevationDeg);
    if (Math.max(turnedDeg, roseDeg) > movedDeg) {
      rises = roseDeg > turnedDeg;
      anchor = pulse;
    }
    return rises ?? roseDeg > turnedDeg;
  };
}
