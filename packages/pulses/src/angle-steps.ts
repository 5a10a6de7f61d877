import { compassDeg, wrapDeg } from '@echosift/core';
import type { Pulse } from './pulse.ts';

/** More than an antenna wavers. */
const MOVED_DEG = 0.3;

/** Is shown each pulse in turn with the first of its dwell, and says whether it lies in another step of the scan. */
export function watchAngleSteps(widthDeg: number): (pulse: Pulse, first: Pulse) => boolean {
  const risesOrTurns = watchAxis(Math.min(MOVED_DEG, widthDeg / 2));
  const stepOf = (angleDeg: number): number => Math.floor(angleDeg / widthDeg + 1e-6);
  let leftStep: number | undefined;
  return (pulse, first) => {
    const rises = risesOrTurns(pulse);
    const angleDeg = rises ? pulse.elevationDeg : compassDeg(pulse.azimuthDeg);
    const firstDeg = rises ? first.elevationDeg : compassDeg(first.azimuthDeg);
    const step = stepOf(angleDeg);
    if (step === stepOf(firstDeg)) return false;
    // An angle that wavers on an edge has not gone back to the step before.
    if (step === leftStep && Math.abs(wrapDeg(angleDeg - firstDeg)) < widthDeg / 2) return false;
    leftStep = stepOf(firstDeg);
    return true;
  };
}

/** Whether the antenna scans in elevation: as the file says, else as it last moved. */
function watchAxis(movedDeg: number): (pulse: Pulse) => boolean {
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
