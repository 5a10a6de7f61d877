import type { Field, Sweep } from '@echosift/core';
import { findRegionRows, type Region, type RegionClass } from '@echosift/regions';
import { deriveTruth, TRUTH } from '../scoring/truth.ts';

/** A row with fewer gates of echo is not scored, because it would weigh as much as a large row. */
export const MIN_ROW_GATES = 50;

export interface RowName {
  readonly name: string;
  readonly class: RegionClass;
}

/** One unit in the mean of a score: a row of regions, or all the labelled gates of a sweep. */
export interface LabelledPart {
  readonly row?: RowName;
  /** One of `TRUTH` for each gate of the sweep. */
  readonly truth: Uint8Array;
}

/** `warn` is called for each row that is too small to score. */
export function splitIntoParts(
  sweep: Sweep & { readonly index: number },
  labels: Field,
  regions: readonly Region[] | undefined,
  warn?: (text: string) => void,
): LabelledPart[] {
  const truth = deriveTruth(labels, sweep);
  if (!regions) return [{ truth }];
  return findRegionRows(regions, sweep.index, sweep.geometry).flatMap(({ gates, ...row }) => {
    const withEcho = gates.filter((gate) => truth[gate] !== TRUTH.unscored);
    if (withEcho.length < MIN_ROW_GATES) {
      // A region that is limited by elevation misses most sweeps on purpose.
      if (gates.length > 0 || regions.some(({ name, elevationDeg }) => name === row.name && !elevationDeg))
        warn?.(
          `"${row.name}" in sweep ${sweep.index} is not scored: it has ${withEcho.length} gates with echo, and a row needs ${MIN_ROW_GATES}`,
        );
      return [];
    }
    const rowTruth = new Uint8Array(truth.length);
    for (const gate of withEcho) rowTruth[gate] = truth[gate];
    return [{ row, truth: rowTruth }];
  });
}
