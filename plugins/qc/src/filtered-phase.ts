import type { Field, Geometry, StepContext } from '@echosift/core';
import { quantile } from '@echosift/core';
import { gatesBelow } from './beam-height.ts';

/** Some receivers' phase drifts by tens of degrees while they recover from the pulse. */
const SETTLED_M = 10_000;
/** Weaker rain adds a degree or two at most on the way there. */
const HARMLESS_DBZ = 30;
const FEWEST_RAYS = 10;

/** A K_DP filter's phase, set to 0 where the receiver has settled and no rain has yet moved it. */
export function filteredPhaseDeg(
  phidp: Field,
  zDbz: Float32Array,
  topM: number,
  context: StepContext,
): Float32Array {
  // Only a phase as measured has a period.
  if (phidp.periodDeg !== undefined) {
    context.warn(
      'a correction was given PhiDP as measured, and is wrong unless that is smooth and unfolded. ' +
        'Wire the output "phidp" of a K_DP filter.',
    );
  }
  const { values } = phidp;
  const zeroDeg = settledPhaseDeg(values, zDbz, topM, context.geometry);
  const phaseDeg = new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) phaseDeg[gate] = values[gate] - zeroDeg;
  return phaseDeg;
}

/** The median of each ray's first settled phase, of the rays that meet only light rain before it; else 0. */
function settledPhaseDeg(
  phaseDeg: Float32Array,
  zDbz: Float32Array,
  topM: number,
  geometry: Geometry,
): number {
  const { rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const settledGate = (SETTLED_M - firstGateM) / gateSpacingM;
  const startsDeg: number[] = [];
  for (let ray = 0; ray < rayCount; ray++) {
    const end = gatesBelow(topM, geometry, ray);
    for (
      let gate = 0, index = ray * gateCount;
      gate < end && !(zDbz[index] > HARMLESS_DBZ);
      gate++, index++
    ) {
      if (gate < settledGate || Number.isNaN(phaseDeg[index])) continue;
      startsDeg.push(phaseDeg[index]);
      break;
    }
  }
  return startsDeg.length < FEWEST_RAYS ? 0 : quantile(Float32Array.from(startsDeg), 0.5);
}
