// Which ray covers an angle or a moment in time.
import { type Geometry, rayLayout, scanAnglesDeg, wrapDeg } from '@echosift/model';
import { bisectLeft } from 'd3-array';

const BINS_PER_DEG = 50;
const BIN_COUNT = 360 * BINS_PER_DEG;
const LONE_RAY_STEP_DEG = 1;
/** An RHI's rays come unevenly as the antenna speeds up and brakes, so only a wider gap is left blank. */
const MAX_RHI_BRIDGE_DEG = 10;
/** A gap of more than this many usual ray intervals is a pause, and is left blank. */
const MAX_WAIT_STEPS = 5;

/** Gives the ray at a scan angle, or -1 where the antenna did not look. A ray reaches half way to its neighbours. */
export function createRayFinder(geometry: Geometry): (angleDeg: number) => number {
  const { runs, stepDeg } = rayLayout(geometry);
  const anglesDeg = scanAnglesDeg(geometry);
  const toBin = (angleDeg: number): number => Math.floor(angleDeg * BINS_PER_DEG);
  const rays = new Int32Array(BIN_COUNT).fill(-1);
  const paint = (ray: number, fromDeg: number, toDeg: number): void => {
    for (let bin = toBin(fromDeg); bin <= toBin(toDeg); bin++)
      rays[((bin % BIN_COUNT) + BIN_COUNT) % BIN_COUNT] = ray;
  };
  const join = (ray: number, next: number): void => {
    const halfDeg = Math.abs(wrapDeg(anglesDeg[next] - anglesDeg[ray])) / 2;
    paint(ray, anglesDeg[ray], anglesDeg[ray] + halfDeg);
    paint(next, anglesDeg[next] - halfDeg, anglesDeg[next]);
  };
  const halfStepDeg = (stepDeg || LONE_RAY_STEP_DEG) / 2;
  runs.forEach(({ order, wraps }, run) => {
    const [first, last] = [order[0], order[order.length - 1]];
    paint(first, anglesDeg[first] - halfStepDeg, anglesDeg[first]);
    paint(last, anglesDeg[last], anglesDeg[last] + halfStepDeg);
    for (let place = 1; place < order.length; place++) join(order[place - 1], order[place]);
    const next = runs[(run + 1) % runs.length].order[0];
    const gapDeg = wrapDeg(anglesDeg[next] - anglesDeg[last]);
    if (wraps || (geometry.mode === 'rhi' && gapDeg > 0 && gapDeg <= MAX_RHI_BRIDGE_DEG)) join(last, next);
  });
  return (angleDeg) => rays[((toBin(angleDeg) % BIN_COUNT) + BIN_COUNT) % BIN_COUNT];
}

/** When each ray was measured, in seconds from the start of the sweep. */
export interface TimeAxis {
  readonly centreS: Float64Array;
  readonly durationS: number;
  /** -1 outside the sweep and in its pauses. */
  rayAt(timeS: number): number;
}

const timeAxes = new WeakMap<Geometry, TimeAxis>();

export function timeAxis(geometry: Geometry): TimeAxis {
  const axis = timeAxes.get(geometry) ?? buildTimeAxis(geometry);
  timeAxes.set(geometry, axis);
  return axis;
}

function buildTimeAxis({ rayCount, timeMs }: Geometry): TimeAxis {
  // ODIM stores the rays of a vertical sweep by azimuth, not by time.
  const order = Array.from({ length: rayCount }, (_, ray) => ray).sort((a, b) => timeMs[a] - timeMs[b] || 0);
  const measuredS = order.map((ray) => (timeMs[ray] - timeMs[order[0]]) / 1000);
  const waitsS = measuredS.slice(1).map((timeS, place) => timeS - measuredS[place]);
  // Rays that share a time are spread evenly, or a second apart when the file gives only one time.
  const isDistinct = waitsS.length > 0 && waitsS.every((waitS) => waitS > 0);
  const stepS = isDistinct
    ? waitsS.toSorted((a, b) => a - b)[(waitsS.length - 1) >> 1]
    : measuredS[rayCount - 1] / (rayCount - 1) || 1;
  const timesS = measuredS.map((timeS, place) => stepS / 2 + (isDistinct ? timeS : place * stepS));
  const centreS = new Float64Array(rayCount);
  for (const [place, ray] of order.entries()) centreS[ray] = timesS[place];
  return {
    centreS,
    durationS: (timesS.at(-1) ?? 0) + stepS / 2,
    rayAt(timeS: number): number {
      const after = bisectLeft(timesS, timeS);
      const place =
        after === rayCount || timeS - timesS[after - 1] < timesS[after] - timeS ? after - 1 : after;
      const isBridged = timesS[after] - timesS[after - 1] <= MAX_WAIT_STEPS * stepS;
      return isBridged || Math.abs(timeS - timesS[place]) <= stepS / 2 ? order[place] : -1;
    },
  };
}
