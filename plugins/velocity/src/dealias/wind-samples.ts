import { gateRangeM } from '@echosift/core';
import type { FoldedSweep } from '../folded-sweep.ts';
import type { Cells } from './join-regions.ts';
import { NO_REGION, type Regions } from './regions.ts';
import { type BeamPoint, beamPoint } from './wind-model.ts';

/** Gates are averaged in blocks of this size, each range ring this much farther out than the last. */
const BLOCK_AZIMUTH_DEG = 12;
const BLOCK_ELEVATION_DEG = 4;
const RING_RATIO = 1.35;
const FIRST_RING_M = 4000;
const MAX_RINGS = 32;
const MIN_SAMPLE_GATES = 6;
const FULL_SAMPLE_GATES = 100;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The mean velocity of the gates that one cell has in one block. */
export interface WindSample {
  readonly point: BeamPoint;
  readonly velocityMps: number;
  readonly gateCount: number;
}

/** Samples that share one unknown number of folds. */
export interface SampledCell {
  readonly cell: number;
  readonly nyquistMps: number;
  readonly samples: readonly WindSample[];
  /** Evidence from its borders that it lies `folds` above the cell at the place `earlier` in the list. */
  readonly links: { readonly earlier: number; readonly folds: number; readonly weight: number }[];
}

interface BlockSums {
  readonly cell: number;
  readonly nyquistMps: number;
  gateCount: number;
  velocityMps: number;
  rangeM: number;
  azimuthDeg: number;
  elevationDeg: number;
}

/** The best-filled blocks, by cell, the largest cell first. */
export function sampleCells(
  sweep: FoldedSweep,
  regions: Regions,
  cells: Cells,
  maxSamples: number,
): SampledCell[] {
  const blocks = sumBlocks(sweep, regions, cells)
    .filter(({ gateCount }) => gateCount >= MIN_SAMPLE_GATES)
    .map((block, place) => ({ block, rank: rankBlock(block.gateCount, place) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, maxSamples)
    .map(({ block }) => block);
  const sampled = new Map<number, SampledCell & { samples: WindSample[] }>();
  for (const { cell, nyquistMps, gateCount, velocityMps, rangeM, azimuthDeg, elevationDeg } of blocks) {
    const point = beamPoint(rangeM / gateCount, azimuthDeg / gateCount, elevationDeg / gateCount);
    const entry = sampled.get(cell) ?? { cell, nyquistMps, samples: [], links: [] };
    entry.samples.push({ point, velocityMps: velocityMps / gateCount, gateCount });
    sampled.set(cell, entry);
  }
  const sorted = [...sampled.values()].sort((a, b) => countGates(b.samples) - countGates(a.samples));
  const places = new Map(sorted.map(({ cell }, place) => [cell, place]));
  for (const { first, second, folds, weight } of cells.votes) {
    const [a, b] = [places.get(first), places.get(second)];
    if (a === undefined || b === undefined) continue;
    sorted[Math.max(a, b)].links.push({ earlier: Math.min(a, b), folds: a < b ? folds : -folds, weight });
  }
  return sorted;
}

/** Full blocks rank alike, in an order that scatters them, so that the small ones near the radar are sampled too. */
function rankBlock(gateCount: number, place: number): number {
  return Math.min(gateCount, FULL_SAMPLE_GATES) * (1 + ((place * GOLDEN_RATIO) % 1));
}

export function countGates(samples: readonly WindSample[]): number {
  return samples.reduce((sum, { gateCount }) => sum + gateCount, 0);
}

function sumBlocks(sweep: FoldedSweep, { count, regionOfGate }: Regions, cells: Cells): BlockSums[] {
  const { geometry, velocityMps } = sweep;
  const { rayCount, gateCount } = geometry;
  const rings = Uint8Array.from({ length: gateCount }, (_, gate) => {
    const ratio = Math.max(1, gateRangeM(geometry, gate) / FIRST_RING_M);
    return Math.min(MAX_RINGS - 1, Math.ceil(Math.log(ratio) / Math.log(RING_RATIO)));
  });
  const blocks = new Map<number, BlockSums>();
  for (let ray = 0; ray < rayCount; ray++) {
    const azimuthDeg = geometry.azimuthDeg[ray];
    const elevationDeg = geometry.elevationDeg[ray];
    const nyquistMps = sweep.nyquistMps[ray];
    const sector =
      geometry.mode === 'rhi'
        ? Math.floor((elevationDeg + 360) / BLOCK_ELEVATION_DEG) * 2 + Number(azimuthDeg >= 180)
        : Math.floor(azimuthDeg / BLOCK_AZIMUTH_DEG);
    let lastKey = -1;
    let block: BlockSums | undefined;
    for (let gate = 0; gate < gateCount; gate++) {
      const region = regionOfGate[ray * gateCount + gate];
      if (region === NO_REGION) continue;
      const cell = cells.cellOfRegion[region];
      const key = (sector * MAX_RINGS + rings[gate]) * count + cell;
      if (key !== lastKey) block = blocks.get(key);
      lastKey = key;
      if (!block) {
        block = { cell, nyquistMps, gateCount: 0, velocityMps: 0, rangeM: 0, azimuthDeg: 0, elevationDeg: 0 };
        blocks.set(key, block);
      }
      block.gateCount++;
      block.velocityMps += velocityMps[ray * gateCount + gate] + 2 * nyquistMps * cells.foldsOfRegion[region];
      block.rangeM += gateRangeM(geometry, gate);
      block.azimuthDeg += azimuthDeg;
      block.elevationDeg += elevationDeg;
    }
  }
  return [...blocks.values()];
}
