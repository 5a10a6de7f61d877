import { defineKdpFilter, rayWindow, reachGates, type StepPlugin } from '@echosift/core';
import * as z from 'zod';
import { type Differentiator, endToEndSlope, leastSquaresSlope, unfoldEveryGate } from './slopes.ts';

/** A filter that unfolds the phase and differentiates it, with no screening. */
function definePlainFilter(
  name: string,
  description: string,
  citation: string,
  slope: Differentiator,
): StepPlugin {
  return defineKdpFilter({
    name,
    description,
    citation,
    example: `kdp: { use: ${name}, in: { phidp: read.PHIDP }, with: { window: 3 km } }`,
    options: z.strictObject({
      window: rayWindow(3).prefault('2 km').describe('The length of ray over which each slope is taken.'),
    }),
    prepare({ window }, _rays, { geometry }) {
      const reach = reachGates(window, geometry.gateSpacingM);
      const phaseDeg = new Float64Array(geometry.gateCount);
      return (ray, out) => {
        unfoldEveryGate(ray.phidpDeg, ray.periodDeg, phaseDeg);
        slope(phaseDeg, reach, ray.gateSpacingM, out.kdpDegPerKm);
      };
    },
  });
}

export const leastSquares = definePlainFilter(
  'kdp/least-squares',
  'Half the slope of a line fitted to the unfolded phase.',
  'As in wradlib, dp.kdp_from_phidp with method lstsq',
  leastSquaresSlope,
);

export const finiteDifference = definePlainFilter(
  'kdp/finite-difference',
  'Half the slope of the unfolded phase between the two ends of a window.',
  'Vulpiani et al. (2012), J. Appl. Meteor. Climatol. 51, 405-425',
  endToEndSlope,
);
