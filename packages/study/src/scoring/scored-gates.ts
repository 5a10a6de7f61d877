import { gateRangeM, rayLayout, type Sweep } from '@echosift/core';
import { getReflectivity, TRUTH } from './truth.ts';

/** Where one band ends and the next begins. A gate without reflectivity is in the first. */
export const REFLECTIVITY_EDGES_DBZ = [10, 20, 30, 40, 50] as const;
export const RANGE_EDGES_KM = [10, 20, 40, 80, 160] as const;
/** On a full circle each is 15 degrees wide: about a storm cell, or a ridge. */
export const WEDGES_PER_SWEEP = 24;
export const REFLECTIVITY_BANDS = REFLECTIVITY_EDGES_DBZ.length + 1;
export const RANGE_BANDS = RANGE_EDGES_KM.length + 1;

/** The scored gates of a sweep and the groups that each is in, worked out once for all arms. */
export interface ScoredGates {
  readonly indexes: Int32Array;
  readonly truth: Uint8Array;
  readonly wedge: Uint8Array;
  /** `reflectivity band * RANGE_BANDS + range band`. */
  readonly band: Uint8Array;
}

function findBand(edges: readonly number[], value: number): number {
  let band = 0;
  while (band < edges.length && value >= edges[band]) band++;
  return band;
}

export function findScoredGates(truth: Uint8Array, sweep: Sweep): ScoredGates {
  const { geometry } = sweep;
  const { rayCount, gateCount } = geometry;
  const zDbz = getReflectivity(sweep);
  const rangeBands = Uint8Array.from({ length: gateCount }, (_, gate) =>
    findBand(RANGE_EDGES_KM, gateRangeM(geometry, gate) / 1000),
  );
  let count = 0;
  for (let gate = 0; gate < truth.length; gate++) if (truth[gate] !== TRUTH.unscored) count++;
  const indexes = new Int32Array(count);
  const [known, wedge, band] = Array.from({ length: 3 }, () => new Uint8Array(count));
  let next = 0;
  rayLayout(geometry).order.forEach((ray, place) => {
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (truth[index] === TRUTH.unscored) continue;
      indexes[next] = index;
      known[next] = truth[index];
      wedge[next] = Math.floor((place * WEDGES_PER_SWEEP) / rayCount);
      band[next++] = findBand(REFLECTIVITY_EDGES_DBZ, zDbz[index]) * RANGE_BANDS + rangeBands[gate];
    }
  });
  return { indexes, truth: known, wedge, band };
}
