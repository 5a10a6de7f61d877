import { quantity } from '@echosift/core';
import * as z from 'zod';
import { UNKNOWN_WIND, type WindPrior } from './wind-model.ts';

/** How far a sounding or a model is taken to be from the large-scale wind at the radar. */
const PROFILE_ERROR_MPS = 3;
/** This far above or below its levels, a profile says no more than no profile would. */
const PROFILE_REACH_M = 4000;

export const windProfile = z.array(
  z.strictObject({
    height: quantity.distance().describe('Above sea level.'),
    from: quantity.angle().describe('The direction that the wind blows from, clockwise from north.'),
    speed: quantity.in('m/s').refine((speedMps) => speedMps >= 0, 'must not be negative'),
  }),
);

/** The wind's components are interpolated linearly in height, and held beyond the first and the last level. */
export function priorFromProfile(profile: z.output<typeof windProfile>, antennaAltitudeM: number): WindPrior {
  if (profile.length === 0) return UNKNOWN_WIND;
  const levels = profile
    .map(({ height, from, speed }) => ({
      heightM: height - antennaAltitudeM,
      eastMps: -speed * Math.sin((from * Math.PI) / 180),
      northMps: -speed * Math.cos((from * Math.PI) / 180),
    }))
    .sort((a, b) => a.heightM - b.heightM);
  const top = levels[levels.length - 1];
  return {
    expectedMps(point): number {
      const above = levels.find(({ heightM }) => heightM >= point.heightM) ?? top;
      const below = levels.findLast(({ heightM }) => heightM <= point.heightM) ?? levels[0];
      const depthM = above.heightM - below.heightM;
      const share = depthM > 0 ? (point.heightM - below.heightM) / depthM : 0;
      const eastMps = below.eastMps + share * (above.eastMps - below.eastMps);
      const northMps = below.northMps + share * (above.northMps - below.northMps);
      return eastMps * point.towardsEast + northMps * point.towardsNorth + UNKNOWN_WIND.expectedMps(point);
    },
    spreadMps(heightM): number {
      const beyondM = Math.max(0, heightM - top.heightM, levels[0].heightM - heightM);
      const share = Math.min(1, beyondM / PROFILE_REACH_M);
      return PROFILE_ERROR_MPS + share * (UNKNOWN_WIND.spreadMps(heightM) - PROFILE_ERROR_MPS);
    },
  };
}
