import { compassDeg, type Geometry, rayLayout, wrapDeg } from '@echosift/core';
import { toNumbers, toText } from '@echosift/hdf5/write';
import type { OutputLevel } from './level.ts';

/** With few rays, wider edges would leave it unclear on which side of the circle a ray's centre lies. */
const MAX_RAY_WIDTH_DEG = 90;
const ANGLE_TOLERANCE_DEG = 0.001;
/** A list of centres may be measured apart from the edges, and so differ a little from their middle. */
const LISTED_TOLERANCE_DEG = 1;
const TIME_TOLERANCE_S = 0.002;

type Distance = (a: number, b: number) => number;
const linear: Distance = (a, b) => a - b;
const circular: Distance = (a, b) => wrapDeg(a - b);

/** The ray in each row: clockwise from north, or upwards. ODIM cannot flag a ray in transition, so those get no row. */
export function orderRowsByAngle(geometry: Geometry): Int32Array {
  const { order } = rayLayout(geometry);
  const settled = order.filter((ray) => !geometry.inTransition?.[ray]);
  return settled.length > 0 ? settled : order;
}

/**
 * Gives a dataset the edges and times of its rays. The source's own lists are used where they agree with the sweep.
 * Those that it has at the root are repeated here, since Py-ART and xradar look nowhere else.
 */
export function describeRays(dataset: OutputLevel, geometry: Geometry, rows: Int32Array): void {
  if (rows.length === 0) return;
  const halfWidthDeg = Math.min(rayLayout(geometry).stepDeg, MAX_RAY_WIDTH_DEG) / 2;
  const isRhi = geometry.mode === 'rhi';
  const azimuthDeg = Float64Array.from(rows, (ray) => geometry.azimuthDeg[ray]);
  const elevationDeg = Float64Array.from(rows, (ray) => geometry.elevationDeg[ray]);
  const timesS = Float64Array.from(rows, (ray) => geometry.timeMs[ray] / 1000);

  const stated = (path: string): Float64Array | undefined => {
    const numbers = toNumbers(dataset.effective(path));
    return numbers?.length === rows.length ? numbers : undefined;
  };
  const repeat = (path: string): void => dataset.set(path, dataset.effective(path));

  /** `suffix` ends the names of the two lists, such as `azA` for `startazA` and `stopazA`. */
  function setEdges(
    suffix: string,
    centres: Float64Array,
    halfWidth: number,
    distance: Distance,
    tolerance: number,
  ): void {
    const paths = [`how/start${suffix}`, `how/stop${suffix}`];
    const [starts, stops] = paths.map(stated);
    const normal = distance === circular ? compassDeg : (value: number): number => value;
    const offBy = (start: number, stop: number, row: number): number =>
      Math.abs(distance(start + distance(stop, start) / 2, centres[row]));
    if (starts && stops && starts.every((start, row) => offBy(start, stops[row], row) <= tolerance)) {
      paths.forEach(repeat);
    } else if (
      starts &&
      !stops &&
      starts.every((start, row) => offBy(start, start, row) <= 2 * halfWidth + tolerance)
    ) {
      repeat(paths[0]);
      dataset.replace(
        paths[1],
        centres.map((centre, row) => normal(centre + distance(centre, starts[row]))),
      );
    } else {
      dataset.replace(
        paths[0],
        centres.map((centre) => normal(centre - halfWidth)),
      );
      dataset.replace(
        paths[1],
        centres.map((centre) => normal(centre + halfWidth)),
      );
    }
  }

  function setCentres(path: string, centresDeg: Float64Array, toleranceDeg: number): void {
    if (toText(dataset.effective(path)) !== undefined) return;
    if (stated(path)?.every((deg, row) => Math.abs(deg - centresDeg[row]) <= toleranceDeg)) repeat(path);
    else dataset.replace(path, centresDeg);
  }

  setEdges('azA', azimuthDeg, isRhi ? 0 : halfWidthDeg, circular, ANGLE_TOLERANCE_DEG);
  setEdges('elA', elevationDeg, isRhi ? halfWidthDeg : 0, linear, ANGLE_TOLERANCE_DEG);
  // Py-ART and xradar know only the older names, `startazT` and `stopazT`, and Py-ART only `elangles` and `angles`.
  for (const [suffix, synonym] of [
    ['T', 'azT'],
    ['azT', 'T'],
  ]) {
    if (!stated(`how/start${suffix}`))
      for (const edge of ['start', 'stop'])
        dataset.set(`how/${edge}${suffix}`, stated(`how/${edge}${synonym}`));
    setEdges(suffix, timesS, 0, linear, TIME_TOLERANCE_S);
  }
  setCentres('how/elangles', elevationDeg, LISTED_TOLERANCE_DEG);
  if (isRhi) setCentres('where/angles', elevationDeg, LISTED_TOLERANCE_DEG);
}
