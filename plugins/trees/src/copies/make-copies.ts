import {
  type Field,
  type Geometry,
  type LabelledVolume,
  lazyField,
  rayLayout,
  type ScanCopy,
  type Sweep,
} from '@echosift/core';
import { REGION_CLASSES } from '@echosift/regions';
import { Random } from '../random.ts';
import { addSeaClutter, chooseSea, type Sea } from './add-sea-clutter.ts';
import { addSpokes, chooseSpokes, type Spoke } from './add-spokes.ts';
import { addTurnedEcho } from './add-turned-echo.ts';
import { type Coarsening, coarsen, coarsenGeometry } from './coarsen.ts';
import { lowerTops } from './lower-tops.ts';
import { findMoment, listMoments, MOMENTS, type Planes, readPlanes } from './planes.ts';
import { chooseReceiver, type Receiver, raiseNoise } from './raise-noise.ts';

/** How one copy differs from the scan. It labels one sweep, and alters the others alike when they are read. */
interface Alteration {
  readonly seed: number;
  readonly sweep: number;
  readonly gateSpacingM: number;
  readonly stepDeg: number;
  readonly averages: boolean;
  readonly rangeScale: number;
  readonly receiver?: Receiver;
  readonly spokes?: readonly Spoke[];
  readonly sea?: Sea;
  readonly turnShare?: number;
  readonly topKm?: number;
  readonly zOffsetDb: number;
  readonly zdrOffsetDb: number;
  readonly rhohvFactor: number;
}

/** The sea is seen by a sweep no higher than this. */
const MAX_SEA_ELEVATION_DEG = 1.1;
const MIN_COARSE_GATES = 100;

/** Copies of a scan as other radars might have measured it, some with simulated echo whose class is known. */
export function* makeCopies(scan: LabelledVolume, count: number, seed: number): Iterable<ScanCopy> {
  const labelled = [...scan.labels.keys()].filter((index) => findMoment(scan.sweeps[index], 'z'));
  if (labelled.length === 0) return;
  const random = new Random(seed + (scan.info.startTimeMs % 1_000_003 || 0) + scan.labels.size);
  for (let copy = 0; copy < count; copy++) {
    const alteration = chooseAlteration(scan, labelled[Math.floor((copy * labelled.length) / count)], random);
    const altered = scan.sweeps.map((_, index) => alterSweep(scan, index, alteration));
    const labels = {
      unit: '1',
      classes: REGION_CLASSES,
      values: altered[alteration.sweep].getPlanes().labels,
    };
    yield {
      name: `copy ${copy + 1}`,
      weight: 1 / Math.sqrt(count),
      sweeps: altered.map(({ sweep }) => sweep),
      labels: new Map([[alteration.sweep, labels]]),
    };
  }
}

function chooseAlteration({ sweeps }: LabelledVolume, sweep: number, random: Random): Alteration {
  const { mode, fixedAngleDeg } = sweeps[sweep].geometry;
  const isLowest = sweeps.every(({ geometry }) => geometry.fixedAngleDeg > fixedAngleDeg - 0.15);
  const seesSea = mode === 'ppi' && isLowest && fixedAngleDeg <= MAX_SEA_ELEVATION_DEG;
  const receiver = random.chance(0.5) ? chooseReceiver(random) : undefined;
  return {
    seed: Math.floor(random.next() * 2 ** 30),
    sweep,
    gateSpacingM: random.pick([0, 500, 500, 750, 1000, 1000]),
    stepDeg: random.pick([0, 0, 1, 1, 1, 1, 1, 2]),
    averages: random.chance(0.7),
    rangeScale: random.pick([0.35, 0.5, 0.7, 1, 1, 1.4]),
    receiver,
    spokes: mode === 'ppi' && fixedAngleDeg < 6 && random.chance(0.35) ? chooseSpokes(random) : undefined,
    sea: seesSea && random.chance(0.15) ? chooseSea(random) : undefined,
    turnShare: mode === 'ppi' && random.chance(0.3) ? random.between(0.15, 0.85) : undefined,
    topKm: mode === 'ppi' && fixedAngleDeg < 2 && random.chance(0.35) ? random.between(0.5, 2.5) : undefined,
    // A weaker echo on the same radar looks like the same echo on a worse one, but for its reflectivity.
    zOffsetDb: random.between(-4, 4) - (receiver ? random.between(0, 0.6) * receiver.noiseDb : 0),
    zdrOffsetDb: random.between(-1.5, 1.5),
    rhohvFactor: 1 - 0.05 * random.next() ** 2,
  };
}

function alterSweep(
  scan: LabelledVolume,
  index: number,
  alteration: Alteration,
): { sweep: Sweep; getPlanes(): Planes } {
  const original = scan.sweeps[index];
  const coarsening = chooseCoarsening(original.geometry, alteration);
  const geometry = coarsenGeometry(original.geometry, coarsening);
  let planes: Planes | undefined;
  const getPlanes = (): Planes => {
    if (planes) return planes;
    const labels = index === alteration.sweep ? scan.labels.get(index) : undefined;
    planes = coarsen(readPlanes(original, labels), coarsening, geometry);
    alterPlanes(
      planes,
      alteration,
      geometry.fixedAngleDeg - scan.sweeps[alteration.sweep].geometry.fixedAngleDeg,
      index,
    );
    return planes;
  };
  const fields = listMoments(original).map((moment): [string, Field] => {
    const [name, unit] = MOMENTS[moment];
    const periodDeg = moment === 'phidp' ? (findMoment(original, moment)?.periodDeg ?? 360) : undefined;
    const field = lazyField({ unit, periodDeg }, () => {
      const values = getPlanes()[moment] ?? getPlanes().z;
      return { values, noEcho: moment === 'z' ? new Uint8Array(values.length).fill(1) : undefined };
    });
    return [name, field];
  });
  return { sweep: { geometry, nyquistMps: original.nyquistMps, fields: new Map(fields) }, getPlanes };
}

function chooseCoarsening(
  geometry: Geometry,
  { gateSpacingM, stepDeg, averages, rangeScale }: Alteration,
): Coarsening {
  const gates = Math.min(
    Math.round(gateSpacingM / geometry.gateSpacingM),
    Math.floor(geometry.gateCount / MIN_COARSE_GATES),
  );
  const rays = geometry.mode === 'ppi' ? Math.round(stepDeg / (rayLayout(geometry).stepDeg || 1)) : 1;
  return { gates: Math.max(1, gates), rays: Math.max(1, rays), averages, rangeScale };
}

function alterPlanes(planes: Planes, alteration: Alteration, riseDeg: number, index: number): void {
  const { receiver, spokes, sea, turnShare, topKm, zOffsetDb, zdrOffsetDb, rhohvFactor } = alteration;
  const random = new Random(alteration.seed + index);
  if (Number.isNaN(planes.floorDb)) return;
  if (topKm) lowerTops(planes, topKm);
  if (turnShare) addTurnedEcho(planes, turnShare, random.between(0, 8));
  if (receiver) raiseNoise(planes, receiver, random);
  const { z, zdr, rhohv } = planes;
  for (let gate = 0; gate < z.length; gate++) {
    z[gate] += zOffsetDb;
    if (zdr) zdr[gate] += zdrOffsetDb;
    if (rhohv) rhohv[gate] *= rhohvFactor;
  }
  planes.floorDb += zOffsetDb;
  if (sea) addSeaClutter(planes, sea, Math.max(0, riseDeg), random);
  if (spokes) addSpokes(planes, spokes, riseDeg, random);
}
