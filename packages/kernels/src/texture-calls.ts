import { kernelExports } from './instance.ts';

/** An address in the kernels' memory. */
type At = number;

/** Described in `assembly/texture-*.ts`. They are called by address, a ray at a time. */
interface TextureKernels {
  textureExtent(ray: At, gates: number): number;
  texturePowers(ray: At, pairs: At, counts: At, gates: number): void;
  texturePhasors(ray: At, period: number, pairs: At, counts: At, gates: number): void;
  textureSquareSteps(ray: At, period: number, out: At, gates: number): void;
  textureReversals(ray: At, period: number, least: number, out: At, gates: number): void;
  textureAddPairs(a: At, b: At, out: At, gates: number): void;
  textureAddCounts(a: At, b: At, out: At, gates: number): void;
  textureSlidePairs(pairs: At, width: number, out: At, gates: number): void;
  textureSlideCounts(counts: At, width: number, out: At, gates: number): void;
  textureAddDifferences(
    ray: At,
    other: At,
    width: number,
    period: number,
    sums: At,
    counts: At,
    gates: number,
  ): void;
  textureRootMean(sums: At, counts: At, gates: number): void;
  textureOfPowers(statistic: number, ray: At, pairs: At, counts: At, out: At, gates: number): void;
  textureOfPhasors(
    statistic: number,
    ray: At,
    period: number,
    pairs: At,
    counts: At,
    out: At,
    gates: number,
  ): void;
  textureShare(counts: At, widths: At, rays: number, out: At, gates: number): void;
}

export const textureKernels = (): TextureKernels => kernelExports<TextureKernels>();

/** A `statistic` is an index into these. Phasors have only the first three. */
export const STATISTICS = ['mean', 'departure', 'deviation', 'neighbour-rms'] as const;
export type Statistic = (typeof STATISTICS)[number];

const LANES = 4;

/** The loops work on whole vectors, so a gate count is rounded up. */
export const inWholeVectors = (gates: number): number => LANES * Math.ceil(gates / LANES);
