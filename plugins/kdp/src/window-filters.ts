import { type Band, defineKdpFilter, quantity, rayWindow, reachGates } from '@echosift/core';
import * as z from 'zod';
import { createScreenedFilter, type Estimate, SCREEN_OPTIONS } from './screened-filter.ts';
import { type Differentiator, endToEndSlope, getKdpPerSlope, leastSquaresSlope } from './slopes.ts';

/** Py-ART's limits on a plausible K_DP, in deg/km. Other bands get the widest. */
const MIN_KDP = -2;
const MAX_KDP = 40;
const MAX_KDP_BY_BAND: Partial<Record<Band, number>> = { S: 14, C: 20 };
const MAX_ITERATIONS = 100;

/** K_DP = 3 Σ k Φ[k] / (2 Δr m (m + 1)(2m + 1)), for k from −m to m, with gates Δr km apart. */
export const lanczos = defineKdpFilter({
  name: 'kdp/lanczos',
  description: 'The low-noise Lanczos derivative of the screened phase.',
  citation: 'As in wradlib, dp.kdp_from_phidp with method lanczos_conv',
  example: 'kdp: { use: kdp/lanczos, in: { phidp: read.PHIDP, rhohv: read.RHOHV }, with: { window: 5 km } }',
  options: z.strictObject({
    window: rayWindow(3).prefault('4 km').describe('The length of the derivative.'),
    ...SCREEN_OPTIONS,
  }),
  prepare(options, rays, context) {
    const { gateSpacingM } = context.geometry;
    const reach = reachGates(options.window, gateSpacingM);
    const taps = new Float64Array(2 * reach + 1).fill(1);
    return createScreenedFilter(options, rays, context, ({ phaseDeg }) => ({
      // With the gaps filled, the fitted line's slope has exactly Lanczos's weights.
      kdpDegPerKm: differentiate(leastSquaresSlope, phaseDeg, reach, gateSpacingM),
      phaseDeg: convolve(phaseDeg, taps),
    }));
  },
});

/**
 * The iterative filter of Hubbert and Bringi, which removes bumps of backscatter phase. With F a Hann window,
 * f₀ = F Φ, and fₙ₊₁ = F (Φ where |Φ − fₙ| < threshold, and fₙ elsewhere). K_DP is half the slope of the last f.
 */
export const iterativeFir = defineKdpFilter({
  name: 'kdp/iterative-fir',
  description: 'Smooths the screened phase repeatedly, and replaces the gates that lie far from the result.',
  citation: "Hubbert and Bringi, as implemented in LROSE's KdpFilt",
  example:
    'kdp: { use: kdp/iterative-fir, in: { phidp: read.PHIDP, rhohv: read.RHOHV }, with: { threshold: 3 deg } }',
  options: z.strictObject({
    window: rayWindow(3).prefault('3.5 km').describe('The length of the low-pass filter.'),
    threshold: quantity
      .angle()
      .refine((thresholdDeg) => thresholdDeg > 0, 'must be more than zero')
      .prefault('4 deg')
      .describe('A gate that is farther from the smoothed phase is replaced by it.'),
    iterations: z.int().min(0).max(MAX_ITERATIONS).default(4).describe('How often gates are replaced.'),
    ...SCREEN_OPTIONS,
  }),
  prepare(options, rays, context) {
    const { gateSpacingM } = context.geometry;
    const reach = reachGates(options.window, gateSpacingM);
    const taps = Float64Array.from(
      { length: 2 * reach + 1 },
      (_, tap) => Math.sin((Math.PI * (tap + 1)) / (2 * reach + 2)) ** 2,
    );
    return createScreenedFilter(options, rays, context, (segment) => {
      let phaseDeg = convolve(segment.phaseDeg, taps);
      for (let pass = 0; pass < options.iterations; pass++) {
        phaseDeg = convolve(replaceOutliers(phaseDeg, segment.phaseDeg, options.threshold), taps);
      }
      return {
        kdpDegPerKm: differentiate(leastSquaresSlope, phaseDeg, Math.ceil((2 * reach) / 3), gateSpacingM),
        phaseDeg,
      };
    });
  },
});

/**
 * K₀ is the finite difference of Φ, set to 0 outside the plausible limits. Kₙ₊₁ is the finite difference of
 * 2 ∫ Kₙ dr (Vulpiani et al. 2012).
 */
export const vulpiani = defineKdpFilter({
  name: 'kdp/vulpiani',
  description: 'Finite differences of the screened phase, which is repeatedly rebuilt from them.',
  citation: 'Vulpiani et al. (2012), as implemented in wradlib and Py-ART',
  example: 'kdp: { use: kdp/vulpiani, in: { phidp: read.PHIDP, rhohv: read.RHOHV }, with: { window: 3 km } }',
  options: z.strictObject({
    window: rayWindow(3).prefault('2 km').describe('The length of each difference.'),
    iterations: z.int().min(0).max(MAX_ITERATIONS).default(2).describe('How often the phase is rebuilt.'),
    ...SCREEN_OPTIONS,
  }),
  prepare(options, rays, context) {
    const { band } = context;
    const { gateSpacingM } = context.geometry;
    const reach = reachGates(options.window, gateSpacingM);
    const maxKdp = (band && MAX_KDP_BY_BAND[band]) ?? MAX_KDP;
    return createScreenedFilter(options, rays, context, ({ phaseDeg }): Estimate => {
      let kdpDegPerKm = differentiate(endToEndSlope, phaseDeg, reach, gateSpacingM);
      for (let gate = 0; gate < kdpDegPerKm.length; gate++) {
        if (kdpDegPerKm[gate] <= MIN_KDP || kdpDegPerKm[gate] >= maxKdp) kdpDegPerKm[gate] = 0;
      }
      for (let pass = 0; pass < options.iterations; pass++) {
        kdpDegPerKm = differentiate(
          endToEndSlope,
          integrate(kdpDegPerKm, phaseDeg, gateSpacingM),
          reach,
          gateSpacingM,
        );
      }
      return { kdpDegPerKm, phaseDeg: integrate(kdpDegPerKm, phaseDeg, gateSpacingM) };
    });
  },
});

function differentiate(
  slope: Differentiator,
  phaseDeg: Float64Array,
  reach: number,
  gateSpacingM: number,
): Float64Array {
  const kdpDegPerKm = new Float64Array(phaseDeg.length);
  slope(phaseDeg, reach, gateSpacingM, kdpDegPerKm);
  return kdpDegPerKm;
}

/** A weighted running mean. At the ends, the window is cut short. */
function convolve(phaseDeg: Float64Array, taps: Float64Array): Float64Array {
  const reach = taps.length >> 1;
  const smoothDeg = new Float64Array(phaseDeg.length);
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    const last = Math.min(gate + reach, phaseDeg.length - 1);
    let sum = 0;
    let weight = 0;
    for (let other = Math.max(gate - reach, 0); other <= last; other++) {
      const tap = taps[other - gate + reach];
      sum += tap * phaseDeg[other];
      weight += tap;
    }
    smoothDeg[gate] = sum / weight;
  }
  return smoothDeg;
}

/** The measured phase, with the smoothed one in place of gates that lie far from it. It overwrites `smoothDeg`. */
function replaceOutliers(
  smoothDeg: Float64Array,
  measuredDeg: Float64Array,
  thresholdDeg: number,
): Float64Array {
  for (let gate = 0; gate < smoothDeg.length; gate++) {
    if (Math.abs(measuredDeg[gate] - smoothDeg[gate]) < thresholdDeg) smoothDeg[gate] = measuredDeg[gate];
  }
  return smoothDeg;
}

/** Φ = 2 ∫ K_DP dr by the trapezoidal rule, shifted to have the mean of the measured phase. */
function integrate(kdpDegPerKm: Float64Array, measuredDeg: Float64Array, gateSpacingM: number): Float64Array {
  const degPerKdp = 1 / getKdpPerSlope(gateSpacingM);
  const phaseDeg = new Float64Array(measuredDeg.length);
  let differenceSumDeg = measuredDeg[0];
  for (let gate = 1; gate < phaseDeg.length; gate++) {
    phaseDeg[gate] = phaseDeg[gate - 1] + (degPerKdp * (kdpDegPerKm[gate - 1] + kdpDegPerKm[gate])) / 2;
    differenceSumDeg += measuredDeg[gate] - phaseDeg[gate];
  }
  for (let gate = 0; gate < phaseDeg.length; gate++) phaseDeg[gate] += differenceSumDeg / phaseDeg.length;
  return phaseDeg;
}
