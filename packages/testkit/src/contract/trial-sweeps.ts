import {
  type Field,
  type Geometry,
  type IqChannel,
  type IqSeries,
  STANDARD_FIELDS,
  type Sweep,
  wrapDeg,
} from '@echosift/core';
import { buildSweep, type SweepRecipe } from '../build-sweep.ts';

export const TRIAL_WAVELENGTH_M = 0.032;

/** A sweep's shape, and which of its gates have no value. */
export interface Shape {
  readonly name: string;
  readonly recipe: SweepRecipe;
  isMissing(gateIndex: number): boolean;
}

const never = (): boolean => false;
const FULL = { rayCount: 12, gateCount: 45 };

export const SHAPES: readonly Shape[] = [
  { name: 'on a PPI', recipe: FULL, isMissing: never },
  { name: 'on a sector across north', recipe: { ...FULL, startDeg: 355, stepDeg: 1 }, isMissing: never },
  { name: 'on an RHI', recipe: { ...FULL, mode: 'rhi' }, isMissing: never },
  { name: 'with missing values', recipe: FULL, isMissing: (index) => index % 7 === 0 || index % 100 > 70 },
  { name: 'with no values at all', recipe: FULL, isMissing: () => true },
  { name: 'on a sweep of one gate', recipe: { rayCount: 1, gateCount: 1 }, isMissing: never },
  { name: 'on rays of one gate', recipe: { rayCount: 5, gateCount: 1 }, isMissing: never },
  { name: 'on a sweep with no rays', recipe: { rayCount: 0, gateCount: 10 }, isMissing: never },
  { name: 'on rays with no gates', recipe: { rayCount: 3, gateCount: 0 }, isMissing: never },
];

/** The mean and the amplitude of plausible values in each unit. */
const VALUES_BY_UNIT: Readonly<Record<string, readonly [number, number]>> = {
  dBZ: [25, 25],
  dB: [1, 2],
  deg: [170, 30],
  'deg/km': [1, 2],
  'm/s': [0, 8],
  '1': [0.93, 0.06],
};
const MOMENTS = ['DBTH', 'DBZH', 'ZDR', 'RHOHV', 'PHIDP', 'VRADH'];
const CLASSES = [
  { code: 1, name: 'weather' },
  { code: 2, name: 'ground_clutter', removed: true },
];
const PULSE_COUNT = 32;
const PRT_S = 0.0005;

/** From -1 to 1, irregular, and the same on every run. */
const pseudoRandom = (index: number): number => Math.sin(index * index * 0.37 + 1);

/** A field in a unit, or of `classes`. Half of its missing gates have no echo. */
export function buildTrialField({ recipe, isMissing }: Shape, unit = 'dBZ'): Field {
  const [mean, amplitude] = VALUES_BY_UNIT[unit] ?? [1, 1];
  const valueAt = (index: number): number => {
    if (unit === 'classes') return CLASSES[pseudoRandom(index) > 0.5 ? 1 : 0].code;
    return wrapDeg(mean + amplitude * pseudoRandom(index));
  };
  const { rayCount = 0, gateCount = 0 } = recipe;
  const values = Float32Array.from({ length: rayCount * gateCount }, (_, index) =>
    isMissing(index) ? Number.NaN : valueAt(index),
  );
  const noEcho = Uint8Array.from(values, (_, index) => (isMissing(index) ? index % 2 : 0));
  if (unit === 'classes') return { values, noEcho, unit: '1', classes: CLASSES };
  return { values, noEcho, unit, periodDeg: unit === 'deg' ? 360 : undefined };
}

export function buildMomentSweep(shape: Shape): Sweep {
  const fields = new Map(MOMENTS.map((name) => [name, buildTrialField(shape, STANDARD_FIELDS[name].unit)]));
  return { ...buildSweep(shape.recipe), fields, prtS: PRT_S, nyquistMps: TRIAL_WAVELENGTH_M / (4 * PRT_S) };
}

export function buildIqSweep(shape: Shape): Sweep {
  const sweep = buildMomentSweep(shape);
  return { ...sweep, fields: new Map(), iq: buildTrialIq(sweep.geometry, shape) };
}

function buildTrialIq({ rayCount, gateCount }: Geometry, { isMissing }: Shape): IqSeries {
  const plane = (ray: number, phaseRad: number): Float32Array =>
    Float32Array.from({ length: PULSE_COUNT * gateCount }, (_, sample) => {
      if (isMissing(ray * gateCount + (sample % gateCount))) return Number.NaN;
      return 10 * Math.cos(0.7 * Math.floor(sample / gateCount) + phaseRad) + pseudoRandom(sample + phaseRad);
    });
  const channel = (ray: number, phaseRad: number): IqChannel => ({
    i: plane(ray, phaseRad),
    q: plane(ray, phaseRad - Math.PI / 2),
  });
  const dwells = Array.from({ length: rayCount }, (_, ray) => {
    return { pulseCount: PULSE_COUNT, gateCount, prtS: PRT_S, h: channel(ray, 0), v: channel(ray, 0.5) };
  });
  return {
    calibration: { noiseHDb: 0, noiseVDb: 0, baseHDbz: -30, baseVDbz: -30 },
    dualPolarisation: true,
    withDwell: (ray, use) => use(dwells[ray]),
  };
}

/** A copy of every number in a field or sweep, to compare later. */
export function takeSnapshot(value: Field | Sweep | undefined): unknown {
  if (!value) return undefined;
  if (!('geometry' in value))
    return [value.unit, Array.from(value.values), value.noEcho && Array.from(value.noEcho)];
  const { geometry, fields, iq } = value;
  const copyChannel = (channel?: IqChannel): unknown =>
    channel && [Array.from(channel.i), Array.from(channel.q)];
  const dwells = Array.from(geometry.timeMs, (_, ray) =>
    iq?.withDwell(ray, ({ h, v }) => [copyChannel(h), copyChannel(v)]),
  );
  return [structuredClone(geometry), [...fields].map(([name, field]) => [name, takeSnapshot(field)]), dwells];
}
