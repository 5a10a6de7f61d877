import type { Field, Geometry, StepContext } from '@echosift/core';
import { quantile } from '@echosift/core';
import { gatesBelow } from '../beam-height.ts';

/** Some receivers' phase drifts by tens of degrees while they recover from the pulse, which is over by this range. */
const SETTLED_RANGE_M = 10_000;
/** Weaker rain adds a degree or two at most before that range. */
const MAX_LIGHT_RAIN_DBZ = 30;
const MIN_RAYS = 10;

/** Shifts a K_DP filter's phase so that it is 0 where the receiver has settled and rain has not yet added to it. */
export function zeroFilteredPhaseDeg(
  phidp: Field,
  zDbz: Float32Array,
  topM: number,
  context: StepContext,
): Float32Array {
  // A measured phase has a period, and a filtered one has none.
  if (phidp.periodDeg !== undefined) {
    context.warn(
      'a correction was given PhiDP as measured, and is wrong unless that is smooth and unfolded. ' +
        'Wire the output "phidp" of a K_DP filter.',
    );
  }
  const { values } = phidp;
  const zeroDeg = estimateZeroDeg(values, zDbz, topM, context.geometry);
  const phaseDeg = new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) phaseDeg[gate] = values[gate] - zeroDeg;
  return phaseDeg;
}

/** The median of the first settled phase of the rays that meet only light rain before it. It is 0 with too few rays. */
function estimateZeroDeg(
  phaseDeg: Float32Array,
  zDbz: Float32Array,
  topM: number,
  geometry: Geometry,
): number {
  const { rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const settledGate = (SETTLED_RANGE_M - firstGateM) / gateSpacingM;
  const startsDeg: number[] = [];
  for (let ray = 0; ray < rayCount; ray++) {
    const end = gatesBelow(topM, geometry, ray);
    for (
      let gate = 0, index = ray * gateCount;
      gate < end && !(zDbz[index] > MAX_LIGHT_RAIN_DBZ);
      gate++, index++
    ) {
      if (gate < settledGate || Number.isNaN(phaseDeg[index])) continue;
      startsDeg.push(phaseDeg[index]);
      break;
    }
  }
  return startsDeg.length < MIN_RAYS ? 0 : quantile(Float32Array.from(startsDeg), 0.5);
}
