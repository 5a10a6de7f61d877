import type { Geometry } from '@echosift/core';
import { gatesBelow } from '../beam-height.ts';

/** The phase that rain has added on the way to each gate. It never falls, and is held in gaps and above `topM`. */
export function computePathPhaseDeg(phaseDeg: Float32Array, geometry: Geometry, topM: number): Float32Array {
  const { rayCount, gateCount } = geometry;
  const pathDeg = new Float32Array(phaseDeg.length);
  const pools = { meanDeg: new Float64Array(gateCount), size: new Int32Array(gateCount) };
  for (let ray = 0; ray < rayCount; ray++) {
    const start = ray * gateCount;
    const inRainDeg = phaseDeg.subarray(start, start + gatesBelow(topM, geometry, ray));
    fitRisingCurve(inRainDeg, pools);
    let heldDeg = 0;
    for (let gate = 0, pool = 0; gate < gateCount; gate++) {
      if (gate < inRainDeg.length && !Number.isNaN(inRainDeg[gate])) {
        heldDeg = Math.max(0, pools.meanDeg[pool]);
        if (--pools.size[pool] === 0) pool++;
      }
      pathDeg[start + gate] = heldDeg;
    }
  }
  return pathDeg;
}

/**
 * Isotonic regression by pooling adjacent violators: the f that never falls and minimises Σ (Φ − f)², as runs of
 * one value. A running maximum would carry each bump of noise or backscatter phase to the end of the ray.
 */
function fitRisingCurve(
  phaseDeg: Float32Array,
  { meanDeg, size }: { meanDeg: Float64Array; size: Int32Array },
): void {
  let last = -1;
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    if (Number.isNaN(phaseDeg[gate])) continue;
    meanDeg[++last] = phaseDeg[gate];
    size[last] = 1;
    for (; last > 0 && meanDeg[last - 1] > meanDeg[last]; last--) {
      size[last - 1] += size[last];
      meanDeg[last - 1] += ((meanDeg[last] - meanDeg[last - 1]) * size[last]) / size[last - 1];
    }
  }
}
