// Whether one pulse follows on from the previous one, so that both may be in one dwell.
import { wrapDeg } from '@echosift/core';
import type { Pulse, PulseSetup } from './pulse.ts';

/** Some radars measure each interval, and some round it. */
const PRT_TOLERANCE = 0.01;
/** How far a computer's time stamps may stray while the pulse counter shows that none is lost. */
const STAMP_JITTER_MS = 20;
const JUMP_DEG = 2.5;
const SIDESTEP_DEG = 0.25;

export function samePrt(aS: number, bS: number): boolean {
  return Math.abs(aS - bS) <= PRT_TOLERANCE * aS;
}

export function sameGates(a: PulseSetup, b: PulseSetup): boolean {
  return a.gateCount === b.gateCount && sameRanges(a, b);
}

/** Whether the gates that both have lie at the same ranges, in the same channels. */
export function sameRanges(a: PulseSetup, b: PulseSetup): boolean {
  return (
    a.firstGateM === b.firstGateM &&
    a.gateSpacingM === b.gateSpacingM &&
    a.dualPolarisation === b.dualPolarisation
  );
}

type Declared = Pick<Pulse, 'sweepNumber' | 'mode' | 'fixedAngleDeg'>;

/** Compares what the file states. Some radars store the measured angle as the fixed one, so that may jitter. */
export function sameSweep(a: Declared, b: Declared): boolean {
  const movedDeg = Math.abs(wrapDeg((a.fixedAngleDeg ?? 0) - (b.fixedAngleDeg ?? 0)));
  return a.sweepNumber === b.sweepNumber && a.mode === b.mode && movedDeg < SIDESTEP_DEG;
}

export function sameSettings(a: Pulse, b: Pulse): boolean {
  // A staggered radar may record more gates after the pulses that have the long PRT.
  const sameSamples = a.staggeredPrtsS
    ? sameRanges(a.setup, b.setup)
    : a.setup.store === b.setup.store && sameGates(a.setup, b.setup);
  return (
    sameSamples &&
    !a.staggeredPrtsS === !b.staggeredPrtsS &&
    !a.sent === !b.sent &&
    samePrt(a.prtS, b.prtS) &&
    a.polarisationCode === b.polarisationCode &&
    a.phaseCode === b.phaseCode &&
    a.setup.dwellPulses === b.setup.dwellPulses &&
    sameSweep(a, b)
  );
}

/** The result is called for each pulse in turn, and tells whether any were lost before it. */
export function createGapDetector(): (pulse: Pulse, before: Pulse) => boolean {
  // Some recorders leave the counter alone, or count something else with it.
  let counted = false;
  return (pulse, before) => {
    const counts = (pulse.counter ?? 0) - (before.counter ?? 0);
    const skips = pulse.followsLoss || (counted && counts > 1);
    counted = counts === 1;
    const intervalMs = pulse.timeMs - before.timeMs;
    const slackMs = Math.max(pulse.setup.clockStepMs ?? 0, counted ? STAMP_JITTER_MS : 0);
    const prtMs = 1000 * Math.max(pulse.prtS, before.prtS);
    // A pattern that starts again out of step has lost a pulse.
    const repeats =
      (pulse.sent !== undefined && pulse.sent === before.sent) ||
      (pulse.staggeredPrtsS !== undefined &&
        samePrt(pulse.staggeredPrtsS[0], before.staggeredPrtsS?.[0] ?? 0));
    return skips || repeats || intervalMs < -slackMs || intervalMs > 1.75 * prtMs + slackMs;
  };
}

/** Whether the antenna leaps from the end of `dwell` to `pulse`, along its way or across it. */
export function antennaJumps(dwell: readonly Pulse[], pulse: Pulse): boolean {
  const first = dwell[0];
  const last = dwell[dwell.length - 1];
  const azimuthStepDeg = Math.abs(wrapDeg(pulse.azimuthDeg - last.azimuthDeg));
  const elevationStepDeg = Math.abs(pulse.elevationDeg - last.elevationDeg);
  const stepDeg = Math.max(azimuthStepDeg, elevationStepDeg);
  if (stepDeg < SIDESTEP_DEG || dwell.length < 2) return false;
  const turnedDeg = Math.abs(wrapDeg(last.azimuthDeg - first.azimuthDeg));
  const roseDeg = Math.abs(last.elevationDeg - first.elevationDeg);
  if (turnedDeg > roseDeg + SIDESTEP_DEG / 2 && elevationStepDeg >= SIDESTEP_DEG) return true;
  if (roseDeg > turnedDeg + SIDESTEP_DEG / 2 && azimuthStepDeg >= SIDESTEP_DEG) return true;
  const usualStepDeg =
    Math.abs(wrapDeg(last.azimuthDeg - dwell[dwell.length - 2].azimuthDeg)) + roseDeg / dwell.length;
  return stepDeg > JUMP_DEG && stepDeg > 4 * usualStepDeg;
}
