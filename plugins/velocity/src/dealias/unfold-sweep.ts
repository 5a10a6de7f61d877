import { emptyValues } from '@echosift/core';
import { type FoldedSweep, unfoldTowards } from '../folded-sweep.ts';
import { collectVotes } from './borders.ts';
import { fitWind } from './fit-wind.ts';
import { type Cells, joinRegions } from './join-regions.ts';
import { createLocalReference } from './local-reference.ts';
import { findRegions, NO_REGION, type Regions } from './regions.ts';
import type { WindPrior } from './wind-model.ts';
import { sampleCells, type WindSample } from './wind-samples.ts';

/** The time that the wind's fit takes grows with the cube of its samples. */
const MAX_SAMPLES = 200;

export function findCells(sweep: FoldedSweep): { regions: Regions; cells: Cells } {
  const regions = findRegions(sweep);
  return { regions, cells: joinRegions(regions.gateCounts, collectVotes(sweep, regions)) };
}

/**
 * Unfolds the large cells by the fitted wind, then the small ones by what lies around them, and last the gates of no
 * cell. `known` are unfolded samples from other sweeps.
 */
export function unfoldSweep(
  sweep: FoldedSweep,
  prior: WindPrior,
  known: readonly WindSample[],
): Float32Array {
  const { regions, cells } = findCells(sweep);
  const sampled = sampleCells(sweep, regions, cells, MAX_SAMPLES);
  const wind = fitWind(sampled, known, prior);
  const { geometry, velocityMps, nyquistMps } = sweep;
  const { rayCount, gateCount } = geometry;
  const unfoldedMps = emptyValues(velocityMps.length);
  const expectedMps = createLocalReference(geometry, unfoldedMps, wind.radialMps);
  const foldsOfCell = new Float64Array(regions.count).fill(Number.NaN);
  for (const [place, { cell }] of sampled.entries()) foldsOfCell[cell] = wind.folds[place];

  const smallCells = new Map<number, number[]>();
  const looseGates: number[] = [];
  for (let ray = 0; ray < rayCount; ray++) {
    for (let index = ray * gateCount; index < (ray + 1) * gateCount; index++) {
      const region = regions.regionOfGate[index];
      if (region === NO_REGION) {
        if (!Number.isNaN(velocityMps[index])) looseGates.push(index);
        continue;
      }
      const cell = cells.cellOfRegion[region];
      const folds = foldsOfCell[cell] + cells.foldsOfRegion[region];
      if (!Number.isNaN(folds)) unfoldedMps[index] = velocityMps[index] + 2 * nyquistMps[ray] * folds;
      else if (!smallCells.get(cell)?.push(index)) smallCells.set(cell, [index]);
    }
  }

  const rayOf = (index: number): number => Math.floor(index / gateCount);
  const intervalMps = (index: number): number => 2 * nyquistMps[rayOf(index)];
  const inCellMps = (index: number): number =>
    velocityMps[index] + intervalMps(index) * cells.foldsOfRegion[regions.regionOfGate[index]];
  for (const gates of [...smallCells.values()].sort((a, b) => b.length - a.length)) {
    let misfitMps = 0;
    for (const index of gates) misfitMps += expectedMps(rayOf(index), index % gateCount) - inCellMps(index);
    const folds = Math.round(misfitMps / gates.length / intervalMps(gates[0]));
    for (const index of gates) unfoldedMps[index] = inCellMps(index) + intervalMps(index) * folds;
  }

  // Loose gates are mostly noise, so none of them is a reference for another.
  const looseMps = looseGates.map((index) =>
    unfoldTowards(velocityMps[index], expectedMps(rayOf(index), index % gateCount), nyquistMps[rayOf(index)]),
  );
  looseGates.forEach((index, place) => {
    unfoldedMps[index] = looseMps[place];
  });
  return unfoldedMps;
}
