import { gateRangeM, rayLayout } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import type { FoldedSweep } from '../folded-sweep.ts';
import { NO_REGION, type Regions } from './regions.ts';

/** Regions that face each other across a gap of up to this length still have a border. */
const MAX_GAP_M = 5000;
const MAX_GAP_GATES = 24;
const MAX_GAP_RAYS = 8;
/** A sheet of clutter fits any wind that folds to zero, and would tie such winds together. So it votes last. */
const STILL_WEIGHT = 0.05;

/** Evidence that the second region lies `folds` Nyquist intervals above the first. */
export interface Vote {
  readonly first: number;
  readonly second: number;
  readonly folds: number;
  weight: number;
}

/**
 * Each pair of gates on a border votes for the number of folds n that makes their step smallest. Its weight is
 * (1 − |step| / Nyquist)² / distance in gates, so shear and gaps say little, and a step of one Nyquist nothing.
 */
export function collectVotes(sweep: FoldedSweep, { regionOfGate, isStill }: Regions): Vote[] {
  const { geometry, velocityMps, nyquistMps, next } = sweep;
  const { rayCount, gateCount, gateSpacingM } = geometry;
  const stepRad = (rayLayout(geometry).stepDeg * Math.PI) / 180;
  const maxGapGates = Math.min(MAX_GAP_GATES, Math.ceil(MAX_GAP_M / gateSpacingM));
  const votes: Vote[] = [];
  const vote = (from: number, to: number, ray: number, distance: number): void => {
    const first = regionOfGate[from];
    const second = regionOfGate[to];
    if (first === second) return;
    const step = (velocityMps[from] - velocityMps[to]) / (2 * nyquistMps[ray]);
    const folds = Math.round(step) | 0;
    const trust = isStill[first] || isStill[second] ? STILL_WEIGHT : 1;
    const weight = (trust * (1 - 2 * Math.abs(step - folds)) ** 2) / distance;
    const last = votes[votes.length - 1];
    if (last?.first === first && last.second === second && last.folds === folds) last.weight += weight;
    else votes.push({ first, second, folds, weight });
  };

  for (let ray = 0; ray < rayCount; ray++) {
    const start = ray * gateCount;
    let lastGate = -maxGapGates - 1;
    let lastMovingGate = lastGate;
    for (let gate = 0; gate < gateCount; gate++) {
      if (regionOfGate[start + gate] === NO_REGION) continue;
      if (gate - lastGate <= maxGapGates) vote(start + lastGate, start + gate, ray, gate - lastGate);
      // The two sides of a line of zero velocity vote on each other directly.
      const isMoving = !isStill[regionOfGate[start + gate]];
      if (isMoving && lastMovingGate < lastGate && gate - lastMovingGate <= maxGapGates)
        vote(start + lastMovingGate, start + gate, ray, gate - lastMovingGate);
      lastGate = gate;
      if (isMoving) lastMovingGate = gate;
      const maxRays = Math.min(MAX_GAP_RAYS, MAX_GAP_M / Math.abs(stepRad * gateRangeM(geometry, gate)) + 1);
      for (
        let other = next[ray], rays = 1;
        other !== NO_RAY && rays <= maxRays;
        other = next[other], rays++
      ) {
        if (regionOfGate[other * gateCount + gate] === NO_REGION) continue;
        vote(start + gate, other * gateCount + gate, ray, rays);
        if (!isMoving || !isStill[regionOfGate[other * gateCount + gate]]) break;
      }
    }
  }
  return votes;
}
