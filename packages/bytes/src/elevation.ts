import { wrapDeg } from '@echosift/model';

/** Files and encoders count just below the horizon as nearly 360. Up to 270 is an RHI that passes over the top. */
export function signedElevationDeg(elevationDeg: number): number {
  return elevationDeg > 270 ? wrapDeg(elevationDeg) : elevationDeg;
}
