/** Each window is a sum of cosines with these coefficients. */
const COSINE_TERMS = {
  rectangular: [1],
  hamming: [0.54, -0.46],
  hann: [0.5, -0.5],
  blackman: [0.42, -0.5, 0.08],
} as const;

export type TaperName = keyof typeof COSINE_TERMS;

export const TAPER_NAMES = Object.keys(COSINE_TERMS) as [TaperName, ...TaperName[]];

/** A window's weight for each pulse. Their mean square is 1, so mean power is kept. */
export function taperWeights(name: TaperName, pulseCount: number): Float32Array {
  const terms: readonly number[] = COSINE_TERMS[name];
  const weights = Float32Array.from({ length: pulseCount }, (_, pulse) =>
    terms.reduce(
      (sum, term, order) => sum + term * Math.cos((2 * Math.PI * order * (pulse + 0.5)) / pulseCount),
      0,
    ),
  );
  const meanSquare = weights.reduce((sum, weight) => sum + weight * weight, 0) / pulseCount;
  return weights.map((weight) => weight / Math.sqrt(meanSquare));
}
