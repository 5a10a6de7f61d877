import { emptyValues, type Field, firstField, type Geometry, gateRangeM, type Sweep } from '@echosift/core';

/** For each moment of a copy: its name there, its unit, and the fields that it is taken from. */
export const MOMENTS = {
  z: ['DBZH', 'dBZ', ['DBZH', 'DBTH']],
  filtered: ['CFP', 'dB', ['CFP']],
  zdr: ['ZDR', 'dB', ['ZDR', 'UZDR']],
  rhohv: ['RHOHV', '1', ['RHOHV', 'URHOHV']],
  phidp: ['PHIDP', 'deg', ['UPHIDP', 'PHIDP']],
  velocity: ['VRADH', 'm/s', ['VRADH', 'UVRADH']],
} as const;

export type Moment = keyof typeof MOMENTS;

/** A sweep's moments and labels, free to be changed in place. A moment that the sweep lacks is left out. */
export interface Planes extends Partial<Record<Moment, Float32Array>> {
  readonly geometry: Geometry;
  readonly z: Float32Array;
  readonly labels: Float32Array;
  /** The received power, Z − 20 log₁₀ r, under which the radar records no echo. */
  floorDb: number;
}

const WEAKEST_SHARE = 0.02;
const SAMPLED_GATES = 20_000;

export function listMoments(sweep: Sweep): Moment[] {
  const hasTotal = sweep.fields.has('DBZH') && sweep.fields.has('DBTH');
  return (Object.keys(MOMENTS) as Moment[]).filter(
    (moment) => findMoment(sweep, moment) || (moment === 'filtered' && hasTotal),
  );
}

export function findMoment(sweep: Sweep, moment: Moment): Field | undefined {
  const field = firstField(sweep, ...MOMENTS[moment][2]);
  return field?.unusable ? undefined : field;
}

export function readPlanes(sweep: Sweep, labels: Field | undefined): Planes {
  const { geometry } = sweep;
  const gateCount = geometry.rayCount * geometry.gateCount;
  const z = findMoment(sweep, 'z')?.values.slice() ?? emptyValues(gateCount);
  const planes: Planes = {
    geometry,
    z,
    labels: labels?.values.slice() ?? emptyValues(gateCount),
    floorDb: findFloorDb(z, geometry),
  };
  for (const moment of listMoments(sweep)) {
    if (moment === 'z') continue;
    planes[moment] =
      findMoment(sweep, moment)?.values.slice() ?? subtract(sweep.fields.get('DBTH')?.values ?? z, z);
  }
  return planes;
}

/** For each gate of a ray, what reflectivity adds to the received power for its range. */
export function computeRangeDb(geometry: Geometry): Float32Array {
  return Float32Array.from(
    { length: geometry.gateCount },
    (_, gate) => 20 * Math.log10(Math.max(gateRangeM(geometry, gate), geometry.gateSpacingM / 2) / 1000),
  );
}

function findFloorDb(z: Float32Array, geometry: Geometry): number {
  const rangeDb = computeRangeDb(geometry);
  const powersDb: number[] = [];
  for (let gate = 0; gate < z.length; gate += Math.ceil(z.length / SAMPLED_GATES) | 1) {
    if (Number.isFinite(z[gate])) powersDb.push(z[gate] - rangeDb[gate % rangeDb.length]);
  }
  return Float32Array.from(powersDb).sort()[Math.floor(WEAKEST_SHARE * powersDb.length)] ?? Number.NaN;
}

function subtract(totalDbz: Float32Array, zDbz: Float32Array): Float32Array {
  const differencesDb = new Float32Array(zDbz.length);
  for (let gate = 0; gate < zDbz.length; gate++) differencesDb[gate] = totalDbz[gate] - zDbz[gate];
  return differencesDb;
}
