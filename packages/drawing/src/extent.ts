import type { Geometry } from '@echosift/model';
import { type Extent, gatePoint, planeOf } from './projection.ts';

/** A few far specks do not decide how much is shown. */
const ECHO_SHARE_SHOWN = 0.997;
const SPARE_REACH = 1.08;
const MARGIN_SHARE = 0.02;
const HIGHEST_WEATHER_KM = 20;

/** The part of the sweep's plane to show: out to `reachM`, or else as far as `echo` has values. A map is square. */
export function echoExtent(geometry: Geometry, echo: Float32Array | undefined, reachM?: number): Extent {
  const { rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const lastGate =
    reachM === undefined
      ? Math.min(gateCount - 0.5, SPARE_REACH * lastEchoGate(echo, gateCount) + 1)
      : (reachM - firstGateM) / gateSpacingM;
  const ends = Array.from({ length: rayCount }, (_, ray) => gatePoint(geometry, ray, lastGate));
  const span = (axis: number): [number, number] =>
    ends.reduce(([low, high], end) => [Math.min(low, end[axis]), Math.max(high, end[axis])], [0, 0]);
  const [[left, right], [bottom, top]] = [span(0), span(1)];
  const plane = planeOf(geometry);
  if (plane === 'time') return { left: 0, right: right * (1 + 0.5 / rayCount) || 1, bottom, top: top || 1 };
  if (plane === 'section') {
    const shownTop = Math.min(top, HIGHEST_WEATHER_KM, SPARE_REACH * echoTopKm(geometry, echo) + 1);
    // A steep ray counts only as far as it is shown.
    const reachesKm = ends.map(([x, y]) => (y > shownTop ? (x * shownTop) / y : x)).sort((a, b) => a - b);
    const shownLeft = Math.min(0, reachesKm[0] ?? 0);
    return {
      left: shownLeft,
      right: Math.max(reachesKm.at(-1) ?? 0, shownLeft + 1, 0),
      bottom: 0,
      top: shownTop || 1,
    };
  }
  const half = (Math.max(right - left, top - bottom) / 2) * (1 + MARGIN_SHARE) || 1;
  const [middleX, middleY] = [(left + right) / 2, (bottom + top) / 2];
  return { left: middleX - half, right: middleX + half, bottom: middleY - half, top: middleY + half };
}

function lastEchoGate(echo: Float32Array | undefined, gateCount: number): number {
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

function echoTopKm(geometry: Geometry, echo: Float32Array | undefined): number {
  const { gateCount } = geometry;
  const heightsKm: number[] = [];
  echo?.forEach((value, index) => {
    if (!Number.isNaN(value))
      heightsKm.push(gatePoint(geometry, Math.floor(index / gateCount), index % gateCount)[1]);
  });
  return (
    Float32Array.from(heightsKm).sort()[Math.floor(ECHO_SHARE_SHOWN * heightsKm.length)] ?? HIGHEST_WEATHER_KM
  );
}
