import { beamHeightM } from '@echosift/core';

/** A place in the scan, and the direction of the beam there as a unit vector. */
export interface BeamPoint {
  readonly eastM: number;
  readonly northM: number;
  readonly heightM: number;
  readonly towardsEast: number;
  readonly towardsNorth: number;
  readonly towardsUp: number;
}

/** What is believed of the wind before the sweep is seen. */
export interface WindPrior {
  /** The expected radial velocity. */
  expectedMps(point: BeamPoint): number;
  /** The deviation of each component of the large-scale wind from what is expected. */
  spreadMps(heightM: number): number;
}

/** The large-scale wind changes over these distances. */
const PROFILE_DEPTH_M = 5000;
const PROFILE_WIDTH_M = 500_000;
/** Storms, fronts and vortices add this much to it, over these distances. */
const STORM_SPREAD_MPS = 4;
const STORM_DEPTH_M = 2000;
const STORM_WIDTH_M = 40_000;
/** Between the fall speed of snow and that of rain. */
const FALL_SPEED_MPS = 3;
const FALL_SPREAD_MPS = 3;

/** With no profile, any direction is as likely as another, and the wind grows with height. */
export const UNKNOWN_WIND: WindPrior = {
  expectedMps: ({ towardsUp }) => -FALL_SPEED_MPS * towardsUp,
  spreadMps: (heightM) => 8 + 2e-3 * Math.min(Math.max(heightM, 0), 10_000),
};

export function beamPoint(rangeM: number, azimuthDeg: number, elevationDeg: number): BeamPoint {
  const azimuthRad = (azimuthDeg * Math.PI) / 180;
  const elevationRad = (elevationDeg * Math.PI) / 180;
  const towardsEast = Math.sin(azimuthRad) * Math.cos(elevationRad);
  const towardsNorth = Math.cos(azimuthRad) * Math.cos(elevationRad);
  return {
    eastM: rangeM * towardsEast,
    northM: rangeM * towardsNorth,
    heightM: beamHeightM(rangeM, elevationDeg),
    towardsEast,
    towardsNorth,
    towardsUp: Math.sin(elevationRad),
  };
}

/**
 * The covariance of the radial velocities at two points, when the wind is a random field:
 * (r̂ₐ · r̂ᵦ) Σ σ² exp(−√((d / width)² + (Δh / depth)²)), summed over the two scales, where r̂ is the horizontal part
 * of the beam's direction and d the distance on the ground. The large scale alone gives a VAD's sine in azimuth.
 */
export function radialCovariance(a: BeamPoint, b: BeamPoint, prior: WindPrior): number {
  const groundM2 = (a.eastM - b.eastM) ** 2 + (a.northM - b.northM) ** 2;
  const heightM2 = (a.heightM - b.heightM) ** 2;
  const profile = Math.exp(-Math.sqrt(groundM2 / PROFILE_WIDTH_M ** 2 + heightM2 / PROFILE_DEPTH_M ** 2));
  const storm = Math.exp(-Math.sqrt(groundM2 / STORM_WIDTH_M ** 2 + heightM2 / STORM_DEPTH_M ** 2));
  const horizontal =
    prior.spreadMps(a.heightM) * prior.spreadMps(b.heightM) * profile + STORM_SPREAD_MPS ** 2 * storm;
  return (
    (a.towardsEast * b.towardsEast + a.towardsNorth * b.towardsNorth) * horizontal +
    a.towardsUp * b.towardsUp * FALL_SPREAD_MPS ** 2 * storm
  );
}
