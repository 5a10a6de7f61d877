// On some radars the phase swings by tens of degrees over the first kilometres, alike on every ray, as when the
// receivers recover from the pulse at different rates. Rain cannot do that in weak echo, which tells the two apart.
import { type PhaseRay, wrapDeg } from '@echosift/core';

/** Rain this weak turns the phase by well under `SETTLED_DEG_PER_KM`, even at X band. */
const WEAK_DBZ = 28;
const FEWEST_RAYS = 16;
/** The rays must agree on a step, as they do not in clutter or noise. */
const MAX_DOUBT_DEG = 1.5;
const SETTLED_DEG_PER_KM = 0.5;
/** Far more than rain gives, even when a wet radome makes it look weak. */
const TELLING_DEG_PER_KM = 5;
const SLOPE_WINDOW_M = 1500;
const LATEST_START_M = 8000;
const LATEST_END_M = 20_000;

/**
 * How far the phase of each of the first gates is from its settled value, with NaN where that is not known.
 * Undefined unless weak echo shows a steep swing near the radar, which then settles.
 */
export function findNearDrift(rays: readonly PhaseRay[], minRhohv: number): Float64Array | undefined {
  const [{ gateSpacingM, phidpDeg }] = rays;
  const window = Math.ceil(SLOPE_WINDOW_M / gateSpacingM);
  const length = Math.min(Math.floor(LATEST_END_M / gateSpacingM), phidpDeg.length - 1);
  const stepsDeg = new Float64Array(Math.max(length, 0)).map((_, gate) =>
    commonStepDeg(rays, gate, minRhohv),
  );
  const slopesDegPerKm = stepsDeg.subarray(0, Math.max(length - window + 1, 0)).map((_, gate) => {
    const riseDeg = sumOf(stepsDeg.subarray(gate, gate + window));
    return Math.abs((1000 * riseDeg) / (window * gateSpacingM));
  });
  const steep = slopesDegPerKm.findLastIndex(
    (slope, gate) => slope > TELLING_DEG_PER_KM && gate * gateSpacingM <= LATEST_START_M,
  );
  const settled = slopesDegPerKm.findIndex((slope, gate) => gate > steep && slope < SETTLED_DEG_PER_KM);
  if (steep < 0 || settled < 0) return undefined;
  return new Float64Array(settled).map((_, gate) => -sumOf(stepsDeg.subarray(gate, settled)));
}

export function withoutDrift(ray: PhaseRay, offsetsDeg: Float64Array): PhaseRay {
  const phidpDeg = ray.phidpDeg.slice();
  for (let gate = 0; gate < offsetsDeg.length; gate++) phidpDeg[gate] -= offsetsDeg[gate];
  return { ...ray, phidpDeg };
}

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** From a gate to the next, in weak echo: the mean of the middle half, as a median would stick to packing steps. */
function commonStepDeg(rays: readonly PhaseRay[], gate: number, minRhohv: number): number {
  const stepsDeg = new Float64Array(rays.length);
  let count = 0;
  for (const { phidpDeg, periodDeg, zDbz, rhohv } of rays) {
    if (!(zDbz && Math.max(zDbz[gate], zDbz[gate + 1]) < WEAK_DBZ)) continue;
    if (rhohv && Math.min(rhohv[gate], rhohv[gate + 1]) < minRhohv) continue;
    const stepDeg = wrapDeg(phidpDeg[gate + 1] - phidpDeg[gate], periodDeg);
    if (Number.isFinite(stepDeg)) stepsDeg[count++] = stepDeg;
  }
  if (count < FEWEST_RAYS) return Number.NaN;
  const middle = stepsDeg
    .subarray(0, count)
    .sort()
    .subarray(count >> 2, count - (count >> 2));
  const doubtDeg = (middle[middle.length - 1] - middle[0]) / Math.sqrt(count);
  return doubtDeg <= MAX_DOUBT_DEG ? sumOf(middle) / middle.length : Number.NaN;
}
