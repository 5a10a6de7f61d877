/** Margins run from -1 to 1. The first bin is for kept gates without one, which no threshold removes. */
export const MARGIN_BINS = 201;

/** How many labelled gates fall in each bin of the margin. */
export interface MarginCounts {
  readonly clutter: readonly number[];
  readonly weather: readonly number[];
}

export interface Roc {
  /** As the threshold on the margin falls from 1 to -1. */
  readonly points: readonly (readonly [weatherLost: number, clutterFound: number])[];
  /** The chance that a clutter gate has a larger margin than a weather gate; a tie counts half. */
  readonly area: number;
}

/** A gate that another step removed without a margin, such as receiver noise, is removed at every threshold. */
export function findMarginBin(margin: number, isRemoved: boolean): number {
  const last = MARGIN_BINS - 1;
  if (Number.isNaN(margin)) return isRemoved ? last : 0;
  return Math.max(1, Math.min(last, Math.ceil(((margin + 1) / 2) * last)));
}

/** Undefined unless both classes have gates. */
export function computeRoc({ clutter, weather }: MarginCounts): Roc | undefined {
  const [clutterCount, weatherCount] = [clutter, weather].map((bins) => bins.reduce((a, b) => a + b, 0));
  if (clutterCount === 0 || weatherCount === 0) return undefined;
  const points: [number, number][] = [[0, 0]];
  let [found, lost, area] = [0, 0, 0];
  for (let bin = clutter.length - 1; bin >= 0; bin--) {
    if (clutter[bin] + weather[bin] === 0) continue;
    area += weather[bin] * (found + clutter[bin] / 2);
    found += clutter[bin];
    lost += weather[bin];
    if (bin > 0) points.push([lost / weatherCount, found / clutterCount]);
  }
  return { points, area: area / clutterCount / weatherCount };
}
