import {
  type Dwell,
  nyquistVelocityMps,
  quantile,
  type StepContext,
  scanAnglesDeg,
  wrapDeg,
} from '@echosift/core';
import type { DwellShape } from './design.ts';

const DEFAULT_BEAM_WIDTH_DEG = 1;
/** The spectrum of trees in a strong wind is exponential, and falls by a factor of e over about this speed. */
const WIND_SCALE_MPS = 0.19;
/** A ray that seems to span more beams than this comes from a wider beam, or from an antenna that steps. */
const MAX_BEAMS_PER_RAY = 1.5;

/**
 * The result gives the shape of a dwell, with the clutter to expect in it. A Gaussian beam
 * of width θ that turns by δ with each pulse gives clutter a width of 2√(ln 2) · δ / θ radians for each pulse.
 */
export function createShapeFinder(
  minWidthMps: number,
  isAdaptive: boolean,
  context: StepContext,
): (dwell: Dwell) => DwellShape {
  const { scan, nyquistMps, prtS: sweepPrtS, instrument } = context;
  if (scan.wavelengthM === undefined && nyquistMps === undefined)
    throw new Error(
      'the clutter filter needs the wavelength. Give wavelength or frequency in a radar profile (--radar).',
    );
  const wavelengthM =
    scan.wavelengthM ??
    (nyquistMps && sweepPrtS && nyquistMps / nyquistVelocityMps(1, sweepPrtS, instrument?.prtRatio));
  const beamsPerS = measureScanRateDegPerS(context) / (scan.beamWidthDeg ?? DEFAULT_BEAM_WIDTH_DEG);
  return ({ pulseCount, prtS, staggeredPrtsS }) => {
    const radPerMps =
      Math.PI / (wavelengthM && prtS > 0 ? wavelengthM / (4 * prtS) : (nyquistMps ?? Number.NaN));
    const beamsPerPulse = Math.min(beamsPerS * prtS, MAX_BEAMS_PER_RAY / pulseCount);
    const antennaRad = isAdaptive ? 2 * Math.sqrt(Math.LN2) * beamsPerPulse : 0;
    const calmRad = Math.max(minWidthMps * radPerMps, antennaRad);
    const windRad = isAdaptive ? WIND_SCALE_MPS * radPerMps : 0;
    // Rounded, so that a PRT that jitters needs no new design.
    const round = (value: number): number => Number(value.toPrecision(3));
    const stagger = staggeredPrtsS ? Number((staggeredPrtsS[0] / prtS - 1).toFixed(5)) : 0;
    return {
      pulseCount,
      stagger,
      calmRad: round(calmRad),
      windRad: round(windRad),
      antennaRad: round(antennaRad),
    };
  };
}

/** The median over the steps from ray to ray, as an angle on the sky. */
function measureScanRateDegPerS({ geometry }: StepContext): number {
  const { timeMs, mode, fixedAngleDeg } = geometry;
  const anglesDeg = scanAnglesDeg(geometry);
  const rates = timeMs
    .subarray(1)
    .map((ms, ray) => Math.abs((1000 * wrapDeg(anglesDeg[ray + 1] - anglesDeg[ray])) / (ms - timeMs[ray])))
    .filter(Number.isFinite);
  return (
    (quantile(rates, 0.5) || 0) * (mode === 'rhi' ? 1 : Math.abs(Math.cos((fixedAngleDeg * Math.PI) / 180)))
  );
}
