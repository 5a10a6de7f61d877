import {
  EFFECTIVE_EARTH_RADIUS_M,
  type Geometry,
  gateRangeM,
  rayLayout,
  scanAnglesDeg,
  wrapDeg,
} from '@echosift/model';

const EFFECTIVE_EARTH_RADIUS_KM = EFFECTIVE_EARTH_RADIUS_M / 1000;
const RADIANS_PER_DEG = Math.PI / 180;
const BINS_PER_DEG = 50;
/** A ray paints a little more than half way to its neighbours, so that jitter leaves no slits. */
const RAY_REACH_STEPS = 0.8;
const LONE_RAY_STEP_DEG = 1;
const STEEPEST_PPI_DEG = 80;

/** `map` is km east and north, `section` km along the ground and up, `time` seconds and km along the beam. */
export type Plane = 'map' | 'section' | 'time';

export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** The index of the gate at a point of the plane, or -1. */
export type GateFinder = (x: number, y: number) => number;

export function planeOf({ mode, fixedAngleDeg }: Geometry): Plane {
  if (mode === 'rhi') return 'section';
  return mode === 'pointing' || Math.abs(fixedAngleDeg) > STEEPEST_PPI_DEG ? 'time' : 'map';
}

/** Ground distance and height of a point of a beam. */
function beamPointKm(rangeKm: number, elevationDeg: number): [groundKm: number, heightKm: number] {
  const across = rangeKm * Math.cos(elevationDeg * RADIANS_PER_DEG);
  const up = EFFECTIVE_EARTH_RADIUS_KM + rangeKm * Math.sin(elevationDeg * RADIANS_PER_DEG);
  return [
    EFFECTIVE_EARTH_RADIUS_KM * Math.atan2(across, up),
    Math.hypot(across, up) - EFFECTIVE_EARTH_RADIUS_KM,
  ];
}

/** Seconds that each ray stands for; 1 when the file gives them all one time. */
function rayDurationS({ timeMs, rayCount }: Geometry): number {
  return Math.abs(timeMs[rayCount - 1] - timeMs[0]) / 1000 / (rayCount - 1) || 1;
}

/** Where a gate's centre lies in the sweep's plane. */
export function gatePoint(geometry: Geometry, ray: number, gate: number): [x: number, y: number] {
  const rangeKm = gateRangeM(geometry, gate) / 1000;
  const plane = planeOf(geometry);
  if (plane === 'time') return [(ray + 0.5) * rayDurationS(geometry), rangeKm];
  if (plane === 'section') return beamPointKm(rangeKm, geometry.elevationDeg[ray]);
  const [groundKm] = beamPointKm(rangeKm, geometry.fixedAngleDeg);
  const azimuthRad = geometry.azimuthDeg[ray] * RADIANS_PER_DEG;
  return [groundKm * Math.sin(azimuthRad), groundKm * Math.cos(azimuthRad)];
}

export function gateFinder(geometry: Geometry): GateFinder {
  const { rayCount, gateCount, firstGateM, gateSpacingM, fixedAngleDeg } = geometry;
  const gateAt = (ray: number, rangeKm: number): number => {
    const gate = Math.round((rangeKm * 1000 - firstGateM) / gateSpacingM);
    return ray >= 0 && ray < rayCount && gate >= 0 && gate < gateCount ? ray * gateCount + gate : -1;
  };
  const plane = planeOf(geometry);
  if (plane === 'time') return (x, y) => gateAt(Math.floor(x / rayDurationS(geometry)), y);

  const rays = raysByAngle(geometry);
  const rayAt = (angleRad: number): number => rays[binOf(angleRad / RADIANS_PER_DEG)];
  if (plane === 'section') {
    return (x, y) => {
      const arcRad = x / EFFECTIVE_EARTH_RADIUS_KM;
      const across = (EFFECTIVE_EARTH_RADIUS_KM + y) * Math.sin(arcRad);
      const up = (EFFECTIVE_EARTH_RADIUS_KM + y) * Math.cos(arcRad) - EFFECTIVE_EARTH_RADIUS_KM;
      return gateAt(rayAt(Math.atan2(up, across)), Math.hypot(across, up));
    };
  }
  return (x, y) => {
    const arcRad = Math.sqrt(x * x + y * y) / EFFECTIVE_EARTH_RADIUS_KM;
    const rangeKm =
      (EFFECTIVE_EARTH_RADIUS_KM * Math.sin(arcRad)) / Math.cos(fixedAngleDeg * RADIANS_PER_DEG + arcRad);
    return gateAt(rayAt(Math.atan2(x, y)), rangeKm);
  };
}

function binOf(angleDeg: number): number {
  const bins = 360 * BINS_PER_DEG;
  return ((Math.floor(angleDeg * BINS_PER_DEG) % bins) + bins) % bins;
}

/** The nearest ray for each thin slice of the circle; -1 where the antenna did not look. */
function raysByAngle(geometry: Geometry): Int32Array {
  const rays = new Int32Array(360 * BINS_PER_DEG).fill(-1);
  const distancesDeg = new Float32Array(rays.length).fill(Number.POSITIVE_INFINITY);
  const { order, stepDeg } = rayLayout(geometry);
  const anglesDeg = scanAnglesDeg(geometry);
  order.forEach((ray, place) => {
    const rayDeg = anglesDeg[ray];
    // Rays may be spaced unevenly, as in an RHI that speeds up aloft; a gap on one side only stays a gap.
    const gapsDeg = [order[place - 1], order[place + 1]].map((other) =>
      Math.abs(wrapDeg(anglesDeg[other] - rayDeg)),
    );
    const ownStepDeg = Math.min(...gapsDeg.filter((gapDeg) => gapDeg >= 0), 4 * stepDeg);
    const reachDeg = RAY_REACH_STEPS * (Math.max(stepDeg, ownStepDeg) || LONE_RAY_STEP_DEG);
    const lastSlice = Math.ceil((rayDeg + reachDeg) * BINS_PER_DEG);
    for (let slice = Math.floor((rayDeg - reachDeg) * BINS_PER_DEG); slice < lastSlice; slice++) {
      const sliceDeg = (slice + 0.5) / BINS_PER_DEG;
      const bin = binOf(sliceDeg);
      if (Math.abs(sliceDeg - rayDeg) >= distancesDeg[bin]) continue;
      distancesDeg[bin] = Math.abs(sliceDeg - rayDeg);
      rays[bin] = ray;
    }
  });
  return rays;
}
