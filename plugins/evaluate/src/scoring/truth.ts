import { classCodes, type Field, gateRangeM, LAST_CLASS_CODE, type Sweep } from '@echosift/core';
import { MOMENTS, valuesOf } from '../labels/classes.ts';

/** What a gate is known to be. A core is weather too. */
export const TRUTH = { unscored: 0, clutter: 1, weather: 2, core: 3 } as const;

const CORE = { leastDbz: 45, leastRhohv: 0.95, leastRangeM: 30_000 };

/** Reflectivity before any filter where the sweep has it. Empty when it has none at all. */
export function reflectivityOf(sweep: Sweep): Float32Array {
  return valuesOf(sweep, MOMENTS.z);
}

/** By class code, 1 for the classes that are removed. */
export function removedCodes({ classes = [] }: Field): Uint8Array {
  const isRemoved = new Uint8Array(256);
  for (const { code, removed } of classes) isRemoved[code] = removed ? 1 : 0;
  return isRemoved;
}

/** One of `TRUTH` for each gate. Cores are told from the sweep's moments, so all labels have them. */
export function truthOf(labels: Field, sweep: Sweep): Uint8Array {
  const { values } = labels;
  const { geometry } = sweep;
  const isRemoved = removedCodes(labels);
  const [zDbz, rhohv] = [reflectivityOf(sweep), valuesOf(sweep, MOMENTS.rhohv)];
  const leastRhohv = Math.fround(CORE.leastRhohv);
  const truth = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++) {
    if (Number.isNaN(values[gate])) continue;
    const isCore =
      zDbz[gate] >= CORE.leastDbz &&
      rhohv[gate] >= leastRhohv &&
      gateRangeM(geometry, gate % geometry.gateCount) >= CORE.leastRangeM;
    if (isRemoved[values[gate] | 0]) truth[gate] = TRUTH.clutter;
    else truth[gate] = isCore ? TRUTH.core : TRUTH.weather;
  }
  return truth;
}

/** Without labels, the first arm stands in for them, on every gate that any arm classifies. */
export function truthByFirst(arms: readonly Field[]): Uint8Array {
  const [first, isRemoved] = [classCodes(arms[0]), removedCodes(arms[0])];
  const truth = new Uint8Array(first.length);
  for (const codes of arms.map(classCodes)) {
    for (let gate = 0; gate < codes.length; gate++)
      if (codes[gate] <= LAST_CLASS_CODE)
        truth[gate] = isRemoved[first[gate]] ? TRUTH.clutter : TRUTH.weather;
  }
  return truth;
}
