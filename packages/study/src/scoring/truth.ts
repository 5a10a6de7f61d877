import { classCodes, type Field, firstField, gateRangeM, LAST_CLASS_CODE, type Sweep } from '@echosift/core';
import type { Confusion } from './confusion.ts';

/** What a gate is known to be. A core is weather too. */
export const TRUTH = { unscored: 0, clutter: 1, weather: 2, core: 3 } as const;

const CORE = { minDbz: 45, minRhohv: 0.95, minRangeM: 30_000 };

/** Reflectivity before any filter where the sweep has it. Empty when it has none at all. */
export function getReflectivity(sweep: Sweep): Float32Array {
  return firstField(sweep, 'DBTH', 'DBZH')?.values ?? new Float32Array();
}

/** By class code, 1 for the classes that are removed. */
export function markRemovedCodes({ classes = [] }: Field): Uint8Array {
  const isRemoved = new Uint8Array(256);
  for (const { code, removed } of classes) isRemoved[code] = removed ? 1 : 0;
  return isRemoved;
}

/** One of `TRUTH` for each gate. Storm cores are found from the sweep's moments, so every kind of label has them. */
export function deriveTruth(labels: Field, sweep: Sweep): Uint8Array {
  const { values } = labels;
  const { geometry } = sweep;
  const isRemoved = markRemovedCodes(labels);
  const zDbz = getReflectivity(sweep);
  const rhohv = firstField(sweep, 'URHOHV', 'RHOHV')?.values ?? new Float32Array();
  const minRhohv = Math.fround(CORE.minRhohv);
  const truth = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++) {
    if (Number.isNaN(values[gate])) continue;
    const isCore =
      zDbz[gate] >= CORE.minDbz &&
      rhohv[gate] >= minRhohv &&
      gateRangeM(geometry, gate % geometry.gateCount) >= CORE.minRangeM;
    if (isRemoved[values[gate] | 0]) truth[gate] = TRUTH.clutter;
    else truth[gate] = isCore ? TRUTH.core : TRUTH.weather;
  }
  return truth;
}

/** Without labels, the first arm stands in for them, on every gate that any arm classifies. */
export function takeFirstArmAsTruth(arms: readonly Field[]): Uint8Array {
  const [first, isRemoved] = [classCodes(arms[0]), markRemovedCodes(arms[0])];
  const truth = new Uint8Array(first.length);
  for (const codes of arms.map(classCodes)) {
    for (let gate = 0; gate < codes.length; gate++)
      if (codes[gate] <= LAST_CLASS_CODE)
        truth[gate] = isRemoved[first[gate]] ? TRUTH.clutter : TRUTH.weather;
  }
  return truth;
}

/** Each argument gives the number of gates for one of `TRUTH`. */
export function toConfusion(kept: (truth: number) => number, removed: (truth: number) => number): Confusion {
  return {
    hits: removed(TRUTH.clutter),
    misses: kept(TRUTH.clutter),
    falseAlarms: removed(TRUTH.weather) + removed(TRUTH.core),
    correctNegatives: kept(TRUTH.weather) + kept(TRUTH.core),
    coresRemoved: removed(TRUTH.core),
    coresKept: kept(TRUTH.core),
  };
}
