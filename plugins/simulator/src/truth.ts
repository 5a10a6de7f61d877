import { closeSync, openSync, writeFileSync } from 'node:fs';
import {
  type EchoClass,
  type Field,
  type FieldMeta,
  type Geometry,
  gateRangeM,
  lazyField,
  type Sweep,
} from '@echosift/core';
import type { RayEchoes } from './echoes.ts';
import { noiseDbzAt } from './radar.ts';

/** What a simulated sweep holds. Its fields are made when they are first read. */
export interface TrueSweep extends Sweep {
  echoesOf(ray: number): RayEchoes;
}

const WEATHER: EchoClass = { code: 1, name: 'weather' };
const GROUND_CLUTTER: EchoClass = { code: 2, name: 'ground_clutter', removed: true };

interface Quantity extends FieldMeta {
  readonly name: string;
  readonly column: string;
  readonly decimals: number;
  at(echoes: RayEchoes, gate: number, rangeM: number): number;
}

function ofRain(
  name: string,
  column: string,
  decimals: number,
  meta: FieldMeta,
  row: (echoes: RayEchoes) => Float32Array,
): Quantity {
  const at = (echoes: RayEchoes, gate: number): number =>
    Number.isNaN(echoes.rain.dbz[gate]) ? Number.NaN : row(echoes)[gate];
  return { ...meta, name, column, decimals, at };
}

const MEASURES: readonly Quantity[] = [
  ofRain('TRUE_DBZH', 'rain_dbz', 2, { unit: 'dBZ' }, ({ rain }) => rain.dbz),
  ofRain('TRUE_ZDR', 'zdr_db', 2, { unit: 'dB' }, ({ rain }) => rain.zdrDb),
  ofRain('TRUE_RHOHV', 'rhohv', 3, { unit: '1' }, ({ rain }) => rain.rhohv),
  ofRain('TRUE_PHIDP', 'phidp_deg', 2, { unit: 'deg', periodDeg: 360 }, ({ rain }) => rain.phidpDeg),
  ofRain('TRUE_KDP', 'kdp_deg_km', 3, { unit: 'deg/km' }, ({ kdpDegPerKm }) => kdpDegPerKm),
  ofRain('TRUE_VRADH', 'velocity_m_s', 2, { unit: 'm/s' }, ({ rain }) => rain.velocityMps),
  ofRain('TRUE_WRADH', 'width_m_s', 2, { unit: 'm/s' }, ({ rain }) => rain.widthMps),
  {
    name: 'TRUE_CLUTTER_DBZ',
    column: 'clutter_dbz',
    decimals: 2,
    unit: 'dBZ',
    at: ({ clutter }, gate) => clutter.dbz[gate],
  },
];

const CLASS: Omit<Quantity, 'column' | 'decimals'> = {
  name: 'TRUE_CLASS',
  unit: '1',
  description: 'The strongest echo, where it is above the noise',
  classes: [WEATHER, GROUND_CLUTTER],
  at: (echoes, gate, rangeM) => findClass(echoes, gate, rangeM)?.code ?? Number.NaN,
};

function findClass({ rain, clutter }: RayEchoes, gate: number, rangeM: number): EchoClass | undefined {
  const noiseDbz = noiseDbzAt(rangeM);
  if (clutter.dbz[gate] > noiseDbz && !(rain.dbz[gate] >= clutter.dbz[gate])) return GROUND_CLUTTER;
  return rain.dbz[gate] > noiseDbz ? WEATHER : undefined;
}

export function trueSweep(geometry: Geometry, echoesOf: TrueSweep['echoesOf']): TrueSweep {
  const { rayCount, gateCount } = geometry;
  let rays: RayEchoes[] | undefined;
  const buildField = ({ name, at, unit, description, periodDeg, classes }: typeof CLASS): [string, Field] => [
    name,
    lazyField({ unit, description, periodDeg, classes }, () => {
      rays ??= Array.from({ length: rayCount }, (_, ray) => echoesOf(ray));
      const values = new Float32Array(rayCount * gateCount);
      rays.forEach((echoes, ray) => {
        for (let gate = 0; gate < gateCount; gate++)
          values[ray * gateCount + gate] = at(echoes, gate, gateRangeM(geometry, gate));
      });
      return { values, noEcho: new Uint8Array(values.map((value) => Number(Number.isNaN(value)))) };
    }),
  ];
  return { geometry, fields: new Map([...MEASURES, CLASS].map(buildField)), echoesOf };
}

/** One line for each gate, written a ray at a time. A cell is empty where there is no such echo. */
export function writeTruthCsv(path: string, truth: readonly TrueSweep[]): void {
  const columns = [
    'ray',
    'gate',
    'azimuth_deg',
    'range_m',
    ...MEASURES.map(({ column }) => column),
    'sweep',
    'class',
  ];
  const file = openSync(path, 'w');
  try {
    writeFileSync(file, `${columns.join()}\n`);
    truth.forEach((sweep, index) => {
      for (let ray = 0; ray < sweep.geometry.rayCount; ray++)
        writeFileSync(file, rayLines(sweep, index, ray));
    });
  } finally {
    closeSync(file);
  }
}

function rayLines({ geometry, echoesOf }: TrueSweep, sweepIndex: number, ray: number): string {
  const echoes = echoesOf(ray);
  const azimuthDeg = Number(geometry.azimuthDeg[ray].toFixed(3));
  return Array.from({ length: geometry.gateCount }, (_, gate) => {
    const rangeM = gateRangeM(geometry, gate);
    const cells = MEASURES.map(({ at, decimals }) => {
      const value = at(echoes, gate, rangeM);
      return Number.isNaN(value) ? '' : value.toFixed(decimals);
    });
    return `${[ray, gate, azimuthDeg, rangeM, ...cells, sweepIndex, findClass(echoes, gate, rangeM)?.name].join()}\n`;
  }).join('');
}
