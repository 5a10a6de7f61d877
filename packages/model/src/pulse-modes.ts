import type { Dwell, PulseMode } from './iq.ts';

export const PULSE_MODES: readonly PulseMode[] = ['staggered-prt', 'dual-prf', 'alternating-hv'];

/** Radars round their PRTs, so a ratio this close to one of small whole numbers is taken for it. */
const RATIO_TOLERANCE = 0.004;
const MAX_RATIO_TERM = 9;

/**
 * λ / 4T for one PRT. Two PRTs in the ratio m : n fold together at m times the Nyquist velocity of the short one.
 * For any other ratio the result is λ / 4(T₂ - T₁). `prtS` is the short PRT, and `prtRatio` the short over the long.
 */
export function nyquistVelocityMps(wavelengthM: number, prtS: number, prtRatio = 1): number {
  const shortMps = wavelengthM / (4 * prtS);
  for (let long = 1; long <= MAX_RATIO_TERM; long++) {
    const short = Math.round(long * prtRatio);
    if (Math.abs(short / long - prtRatio) < RATIO_TOLERANCE) return short * shortMps;
  }
  return shortMps * Math.max(1, prtRatio / (1 - prtRatio));
}

/** Throws when code that handles only `modes` would misread the dwell. A reader calls it in `withDwell`. */
export function checkPulseModes(dwell: Dwell, modes: readonly PulseMode[] = []): void {
  const refuse = (mode: PulseMode, name: string): void => {
    if (modes.includes(mode)) return;
    throw new Error(
      `the I/Q was recorded with ${name}, and the plugin that reads it does not list "${mode}" among its modes. ` +
        'moments/pulse-pair and the built-in iq/ steps handle every mode.',
    );
  };
  if (dwell.staggeredPrtsS) refuse('staggered-prt', 'staggered PRT');
  if (dwell.vDelayS !== undefined) refuse('alternating-hv', 'alternating H and V');
}
