import { type Geometry, quantile } from '@echosift/model';
import { choosePlane, type Extent, gatePoint, isVertical } from './projection.ts';
import { timeAxis } from './ray-finder.ts';

/**
 * The share of the echo that must be visible. It is below 1 so that a few distant specks do not widen the
 * picture.
 */
const ECHO_SHARE_SHOWN = 0.997;
const REACH_MARGIN_FACTOR = 1.08;
const MARGIN_SHARE = 0.02;
const MAX_WEATHER_HEIGHT_KM = 20;
/** A radar that looks further down than this is on an aircraft or a peak, and has weather below it. */
const DOWNWARD_DEG = -5;

/** The part of the sweep's plane to show: out to `reachM`, or else as far as `echo` has values. A map is square. */
export function findEchoExtent(geometry: Geometry, echo: Float32Array | undefined, reachM?: number): Extent {
  const { rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const lastGate =
    reachM === undefined
      ? Math.min(gateCount - 0.5, REACH_MARGIN_FACTOR * findLastEchoGate(echo, gateCount) + 1)
      : (reachM - firstGateM) / gateSpacingM;
  const ends = Array.from({ length: rayCount }, (_, ray) => gatePoint(geometry, ray, lastGate));
  const span = (axis: number): [number, number] =>
    ends.reduce(([low, high], end) => [Math.min(low, end[axis]), Math.max(high, end[axis])], [0, 0]);
  const [[left, right], [bottom, top]] = [span(0), span(1)];
  const plane = choosePlane(geometry);
  if (plane === 'time') {
    const limitKm =
      isVertical(geometry) && reachM === undefined ? MAX_WEATHER_HEIGHT_KM : Number.POSITIVE_INFINITY;
    const [shownBottom, shownTop] = [Math.max(bottom, -limitKm), Math.min(top, limitKm)];
    return {
      left: 0,
      right: timeAxis(geometry).durationS || 1,
      bottom: shownBottom,
      top: shownTop > shownBottom ? shownTop : 1,
    };
  }
  if (plane === 'section') return findSectionExtent(geometry, echo, ends, top);
  const half = (Math.max(right - left, top - bottom) / 2) * (1 + MARGIN_SHARE) || 1;
  const [middleX, middleY] = [(left + right) / 2, (bottom + top) / 2];
  return { left: middleX - half, right: middleX + half, bottom: middleY - half, top: middleY + half };
}

function findLastEchoGate(echo: Float32Array | undefined, gateCount: number): number {
  const counts = new Int32Array(gateCount);
  echo?.forEach((value, index) => {
    if (!Number.isNaN(value)) counts[index % gateCount]++;
  });
  let left = ECHO_SHARE_SHOWN * counts.reduce((sum, count) => sum + count, 0);
  if (left === 0) return gateCount;
  return counts.findIndex((count) => {
    left -= count;
    return left <= 0;
  });
}

/** `ends` are the rays' last points that may be shown, and `topKm` is the highest of them. */
function findSectionExtent(
  geometry: Geometry,
  echo: Float32Array | undefined,
  ends: readonly (readonly number[])[],
  topKm: number,
): Extent {
  const [echoBottomKm, echoTopKm] = findEchoHeightsKm(geometry, echo);
  const top = Math.min(topKm, MAX_WEATHER_HEIGHT_KM, REACH_MARGIN_FACTOR * Math.max(echoTopKm, 0) + 1);
  const looksDown = geometry.elevationDeg.some((elevationDeg) => elevationDeg < DOWNWARD_DEG);
  const bottom = looksDown
    ? Math.max(-MAX_WEATHER_HEIGHT_KM, REACH_MARGIN_FACTOR * Math.min(echoBottomKm, 0) - 1)
    : 0;
  // A steep ray counts only as far as it is shown.
  const reachesKm = ends
    .map(([x, y]) => (y > top ? (x * top) / y : looksDown && y < bottom ? (x * bottom) / y : x))
    .sort((a, b) => a - b);
  const left = Math.min(0, reachesKm[0] ?? 0);
  return { left, right: Math.max(reachesKm.at(-1) ?? 0, left + 1, 0), bottom, top: top || 1 };
}

function findEchoHeightsKm(
  geometry: Geometry,
  echo: Float32Array | undefined,
): [bottom: number, top: number] {
  const { gateCount } = geometry;
  const heightsKm: number[] = [];
  echo?.forEach((value, index) => {
    if (!Number.isNaN(value))
      heightsKm.push(gatePoint(geometry, Math.floor(index / gateCount), index % gateCount)[1]);
  });
  if (heightsKm.length === 0) return [-MAX_WEATHER_HEIGHT_KM, MAX_WEATHER_HEIGHT_KM];
  const samplesKm = Float32Array.from(heightsKm);
  return [quantile(samplesKm, 1 - ECHO_SHARE_SHOWN), quantile(samplesKm, ECHO_SHARE_SHOWN)];
}
