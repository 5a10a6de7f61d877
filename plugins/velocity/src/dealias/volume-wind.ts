import type { FoldedSweep } from '../folded-sweep.ts';
import { fitWind } from './fit-wind.ts';
import { findCells } from './unfold-sweep.ts';
import type { WindPrior } from './wind-model.ts';
import { countGates, type SampledCell, sampleCells, type WindSample } from './wind-samples.ts';

const MAX_SWEEP_SAMPLES = 80;
const MAX_VOLUME_SAMPLES = 360;
const MAX_KNOWN_SAMPLES = 150;

/** The largest cells of one sweep, which is all that is kept of it for the others. */
export interface SweepSurvey {
  readonly sweepIndex: number | undefined;
  readonly cells: readonly SampledCell[];
}

export function surveySweep(sweep: FoldedSweep, sweepIndex: number | undefined): SweepSurvey {
  const { regions, cells } = findCells(sweep);
  return { sweepIndex, cells: sampleCells(sweep, regions, cells, MAX_SWEEP_SAMPLES) };
}

/**
 * Unfolds the cells of all sweeps in one fit, so that no single sweep's mistake is handed on. The result gives, for a
 * sweep, the samples of the other sweeps whose folds are not in doubt.
 */
export function fitVolumeWind(
  surveys: readonly SweepSurvey[],
  prior: WindPrior,
): (sweepIndex: number | undefined) => WindSample[] {
  if (surveys.length < 2) return () => [];
  const entries = surveys.flatMap(({ sweepIndex, cells }) => cells.map((cell) => ({ sweepIndex, cell })));
  const allSamples = entries.flatMap(({ cell }) => cell.samples);
  const kept = new Set(thinOut(allSamples, MAX_VOLUME_SAMPLES));
  const fitted = entries
    .map(({ sweepIndex, cell }) => ({
      ...cell,
      sweepIndex,
      samples: cell.samples.filter((sample) => kept.has(sample)),
      links: [],
    }))
    .filter(({ samples }) => samples.length > 0)
    .sort((a, b) => countGates(b.samples) - countGates(a.samples));
  const { sureSamples } = fitWind(fitted, [], prior);
  return (sweepIndex) =>
    thinOut(
      fitted.flatMap((cell, place) => (cell.sweepIndex === sweepIndex ? [] : sureSamples[place])),
      MAX_KNOWN_SAMPLES,
    );
}

/** Takes samples at even steps through the list, so that every sweep and every large cell keeps its share. */
function thinOut(samples: readonly WindSample[], maxCount: number): WindSample[] {
  const count = Math.min(samples.length, maxCount);
  return Array.from({ length: count }, (_, place) => samples[Math.floor((place * samples.length) / count)]);
}
