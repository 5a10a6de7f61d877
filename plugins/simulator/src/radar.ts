import { SPEED_OF_LIGHT_MPS } from '@echosift/core';

/** The XD radar. Frequency and improvement factor are the paper's; the rest is usual for its kind. */
export const RADAR = {
  name: 'XD (simulated)',
  wavelengthM: SPEED_OF_LIGHT_MPS / 9.42e9,
  beamWidthDeg: 1,
  /** How far the transmitter's phase noise lies under a steady echo. */
  improvementFactorDb: 45,
  noiseDb: -77,
  baseDbz: -33,
  systemPhaseDeg: 40,
  site: { latitudeDeg: 30.58, longitudeDeg: 103.99, altitudeM: 500 },
} as const;

/** The reflectivity of an echo as strong as the noise. */
export function noiseDbzAt(rangeM: number): number {
  return RADAR.baseDbz + 20 * Math.log10(rangeM / 1000);
}
