export const SPEED_OF_LIGHT_MPS = 299_792_458;

export const BANDS = ['L', 'S', 'C', 'X', 'Ku', 'K', 'Ka', 'W'] as const;
export type Band = (typeof BANDS)[number];

/** IEEE letter bands. */
const BAND_EDGES_GHZ: Readonly<Record<Band, readonly [number, number]>> = {
  L: [1, 2],
  S: [2, 4],
  C: [4, 8],
  X: [8, 12],
  Ku: [12, 18],
  K: [18, 27],
  Ka: [27, 40],
  W: [75, 110],
};

export function bandOf(wavelengthM: number | undefined): Band | undefined {
  if (wavelengthM === undefined) return undefined;
  const frequencyGhz = SPEED_OF_LIGHT_MPS / wavelengthM / 1e9;
  return BANDS.find(
    (band) => frequencyGhz >= BAND_EDGES_GHZ[band][0] && frequencyGhz < BAND_EDGES_GHZ[band][1],
  );
}
