import { emptyValues } from '@echosift/core';

/** One kind of scatterer along a ray, as its echo reaches the radar. `dbz` is NaN where there is none. */
export interface Scatterers {
  readonly dbz: Float32Array;
  readonly zdrDb: Float32Array;
  readonly rhohv: Float32Array;
  readonly phidpDeg: Float32Array;
  /** Positive away, and not folded. */
  readonly velocityMps: Float32Array;
  readonly widthMps: Float32Array;
  /** The share of the power that does not fluctuate, such as a building's. */
  readonly steadyShare: Float32Array;
}

export interface RayEchoes {
  readonly rain: Scatterers;
  readonly kdpDegPerKm: Float32Array;
  readonly clutter: Scatterers;
}

export interface Beam {
  readonly ray: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly gateSpacingM: number;
  readonly rangesM: Float32Array;
}

/** Fills in what one ray meets. It must give the same whenever it is asked. */
export type Scene = (beam: Beam, echoes: RayEchoes) => void;

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function noEchoes(gateCount: number): RayEchoes {
  const zeros = (): Float32Array => new Float32Array(gateCount);
  const nothing = (): Scatterers => ({
    dbz: emptyValues(gateCount),
    zdrDb: zeros(),
    rhohv: zeros().fill(1),
    phidpDeg: zeros(),
    velocityMps: zeros(),
    widthMps: zeros(),
    steadyShare: zeros(),
  });
  return { rain: nothing(), kdpDegPerKm: zeros(), clutter: nothing() };
}
