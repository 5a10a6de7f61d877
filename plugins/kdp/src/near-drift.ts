// On some radars the phase drifts by tens of degrees over the first kilometres, equally on every ray, for example
// when the receivers recover from the pulse at different rates. Weak rain cannot shift the phase that fast, so the
// drift is measured in weak echo: drift(r) = −Σ (the rays' common step from gate to gate), from r to where it ends.
import { type PhaseRay, wrapDeg } from '@echosift/core';

/** Rain this weak shifts the phase by much less than `SETTLED_DEG_PER_KM`, even at X band. */
const MAX_WEAK_DBZ = 28;
const MIN_RAYS = 16;
/** The limit on the common step's standard error. The rays disagree by more in clutter and noise. */
const MAX_STEP_ERROR_DEG = 1.5;
const SETTLED_DEG_PER_KM = 0.5;
/** This is far more than rain gives, even when a wet radome makes it look weak. */
const MIN_DRIFT_DEG_PER_KM = 5;
const SLOPE_WINDOW_M = 1500;
const MAX_STEEP_RANGE_M = 8000;
const MAX_SETTLING_RANGE_M = 20_000;

/**
 * The drift at each of the first gates, in degrees, with NaN where it is not known. The result is undefined
 * unless weak echo shows a large drift near the radar that then dies away.
 */
export function findNearDrift(rays: readonly PhaseRay[], minRhohv: number): Float64Array | undefined {
  const [{ gateSpacingM, phidpDeg }] = rays;
  const window = Math.ceil(SLOPE_WINDOW_M / gateSpacingM);
  const length = Math.min(Math.floor(MAX_SETTLING_RANGE_M / gateSpacingM), phidpDeg.length - 1);
  const stepsDeg = new Float64Array(Math.max(length, 0)).map((_, gate) =>
    estimateCommonStepDeg(rays, gate, minRhohv),
  );
  const slopesDegPerKm = stepsDeg.subarray(0, Math.max(length - window + 1, 0)).map((_, gate) => {
    const riseDeg = sumValues(stepsDeg.subarray(gate, gate + window));
    return Math.abs((1000 * riseDeg) / (window * gateSpacingM));
  });
  const lastSteepGate = slopesDegPerKm.findLastIndex(
    (slope, gate) => slope > MIN_DRIFT_DEG_PER_KM && gate * gateSpacingM <= MAX_STEEP_RANGE_M,
  );
  const settledGate = slopesDegPerKm.findIndex(
    (slope, gate) => gate > lastSteepGate && slope < SETTLED_DEG_PER_KM,
  );
  if (lastSteepGate < 0 || settledGate < 0) return undefined;
  return new Float64Array(settledGate).map((_, gate) => -sumValues(stepsDeg.subarray(gate, settledGate)));
}

export function removeDrift(ray: PhaseRay, offsetsDeg: Float64Array): PhaseRay {
  const phidpDeg = ray.phidpDeg.slice();
  for (let gate = 0; gate < offsetsDeg.length; gate++) phidpDeg[gate] -= offsetsDeg[gate];
  return { ...ray, phidpDeg };
}

function sumValues(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The interquartile mean of the rays' steps to the next gate, in weak echo. A median would snap to the file's quantisation. */
function estimateCommonStepDeg(rays: readonly PhaseRay[], gate: number, minRhohv: number): number {
  const stepsDeg = new Float64Array(rays.length);
  let count = 0;
  for (const { phidpDeg, periodDeg, zDbz, rhohv } of rays) {
    if (!(zDbz && Math.max(zDbz[gate], zDbz[gate + 1]) < MAX_WEAK_DBZ)) continue;
    if (rhohv && Math.min(rhohv[gate], rhohv[gate + 1]) < minRhohv) continue;
    const stepDeg = wrapDeg(phidpDeg[gate + 1] - phidpDeg[gate], periodDeg);
    if (Number.isFinite(stepDeg)) stepsDeg[count++] = stepDeg;
  }
  if (count < MIN_RAYS) return Number.NaN;
  const middle = stepsDeg
    .subarray(0, count)
    .sort()
    .subarray(count >> 2, count - (count >> 2));
  const errorDeg = (middle[middle.length - 1] - middle[0]) / Math.sqrt(count);
  return errorDeg <= MAX_STEP_ERROR_DEG ? sumValues(middle) / middle.length : Number.NaN;
}
