import { type Geometry, scanAnglesDeg } from './geometry.ts';

/** Rays that lie side by side, with no gap between them. */
interface RayRun {
  /** Ray numbers by rising angle. */
  readonly order: Int32Array;
  /** Whether the last ray lies beside the first: only on a full circle. */
  readonly wraps: boolean;
}

/** Which rays lie side by side, whatever order the file has them in. */
export interface RayLayout {
  /** Every ray's number, by rising angle. A sector starts at its edge, even across north. */
  readonly order: Int32Array;
  /** Whether the sweep is a full circle, so that the last of `order` lies beside the first. */
  readonly wraps: boolean;
  /** The usual angle between neighbours, not counting repeats of one angle; 0 when the antenna is still. */
  readonly stepDeg: number;
  /** `order` split at every gap, without the rays in transition. No window may reach from one run to another. */
  readonly runs: readonly RayRun[];
}

/** A missing ray or two make no gap. */
const MAX_NEIGHBOUR_STEPS = 3.5;
const MAX_NEIGHBOUR_DEG = 90;
/** Rays that are closer than this share of a wide step repeat one angle. */
const REPEAT_SHARE = 0.1;
/** The local step is judged from this many steps on each side. */
const LOCAL_STEPS = 3;

const layouts = new WeakMap<Geometry, RayLayout>();

/** The layout is computed once for a geometry and then shared, so do not change its arrays. */
export function rayLayout(geometry: Geometry): RayLayout {
  const layout = layouts.get(geometry) ?? layOutRays(geometry);
  layouts.set(geometry, layout);
  return layout;
}

function layOutRays(geometry: Geometry): RayLayout {
  const { mode, rayCount, inTransition } = geometry;
  const anglesDeg = scanAnglesDeg(geometry);
  const allRays = Array.from({ length: rayCount }, (_, ray) => ray);
  if (mode !== 'pointing') allRays.sort((a, b) => anglesDeg[a] - anglesDeg[b]);
  const rays = allRays.filter((ray) => !inTransition?.[ray]);
  if (mode === 'pointing' || rays.length < 2) {
    const runs = rays.length > 0 ? [{ order: Int32Array.from(rays), wraps: false }] : [];
    return { order: Int32Array.from(allRays), wraps: false, stepDeg: 0, runs };
  }

  // Step `i` leads from `rays[i]` to the next ray. The last one closes the circle, which an RHI never does.
  const stepsDeg = rays.slice(1).map((ray, before) => anglesDeg[ray] - anglesDeg[rays[before]]);
  stepsDeg.push(
    mode === 'rhi' ? Number.POSITIVE_INFINITY : 360 - (anglesDeg[rays[rays.length - 1]] - anglesDeg[rays[0]]),
  );
  const widest = stepsDeg.reduce((best, stepDeg, index) => (stepDeg > stepsDeg[best] ? index : best), 0);
  const stepDeg = findMedianStepDeg(stepsDeg.toSpliced(widest, 1));
  const isGap = stepsDeg.map((_, index) => isGapAt(stepsDeg, index, stepDeg));
  if (!isGap.includes(true)) {
    const runs = [{ order: Int32Array.from(rays), wraps: true }];
    return { order: Int32Array.from(allRays), wraps: true, stepDeg, runs };
  }

  const start = (widest + 1) % rays.length;
  const order = Int32Array.from(rotate(allRays, allRays.indexOf(rays[start])));
  return { order, wraps: false, stepDeg, runs: splitAtGaps(rotate(rays, start), rotate(isGap, start)) };
}

/** The median step, leaving out those between rays that repeat one angle. */
function findMedianStepDeg(stepsDeg: readonly number[]): number {
  const movesDeg = stepsDeg.filter((stepDeg) => stepDeg > 0).sort((a, b) => a - b);
  const wideDeg = movesDeg[Math.floor(0.75 * (movesDeg.length - 1))];
  const distinctDeg = movesDeg.filter((stepDeg) => stepDeg >= REPEAT_SHARE * wideDeg);
  return distinctDeg[(distinctDeg.length - 1) >> 1] ?? 0;
}

/**
 * A gap must also be wide compared with the steps around it, since an RHI often takes longer steps at high
 * elevations.
 */
function isGapAt(stepsDeg: readonly number[], index: number, usualDeg: number): boolean {
  if (!(stepsDeg[index] <= MAX_NEIGHBOUR_DEG)) return true;
  if (stepsDeg[index] <= MAX_NEIGHBOUR_STEPS * usualDeg) return false;
  const nearbyDeg = [
    ...stepsDeg.slice(Math.max(0, index - LOCAL_STEPS), index),
    ...stepsDeg.slice(index + 1, index + 1 + LOCAL_STEPS),
  ]
    .filter((stepDeg) => stepDeg <= MAX_NEIGHBOUR_DEG)
    .sort((a, b) => a - b);
  return stepsDeg[index] > MAX_NEIGHBOUR_STEPS * (nearbyDeg[nearbyDeg.length >> 1] ?? 0);
}

function splitAtGaps(rays: readonly number[], isGapAfter: readonly boolean[]): RayRun[] {
  const runs: RayRun[] = [];
  for (let start = 0, end = 1; end <= rays.length; end++) {
    if (!isGapAfter[end - 1] && end < rays.length) continue;
    runs.push({ order: Int32Array.from(rays.slice(start, end)), wraps: false });
    start = end;
  }
  return runs;
}

function rotate<Item>(items: readonly Item[], start: number): Item[] {
  return [...items.slice(start), ...items.slice(0, start)];
}
