import {
  type Dwell,
  type Geometry,
  gateRangeM,
  type IqSeries,
  LIMITS,
  type Sweep,
  type Volume,
} from '@echosift/core';
import * as z from 'zod';
import { clutterScene } from './clutter.ts';
import { noEchoes, type RayEchoes, type Scene } from './echoes.ts';
import { RADAR } from './radar.ts';
import { rainScene } from './rain.ts';
import { hash, Random } from './random.ts';
import { Receiver } from './receiver.ts';
import { type TrueSweep, trueSweep } from './truth.ts';

export const SCENES = ['mixed', 'rain', 'clear-air'] as const;

const LAYERS: Readonly<Record<(typeof SCENES)[number], readonly ((seed: number) => Scene)[]>> = {
  mixed: [rainScene, clutterScene],
  rain: [rainScene],
  'clear-air': [clutterScene],
};

const START_TIME_MS = Date.UTC(2010, 6, 15, 8);

const SETTINGS = z
  .object({
    seed: z.int().default(1),
    scene: z
      .union(
        [z.enum(SCENES), z.custom<Scene>((scene) => typeof scene === 'function')],
        `wanted one of ${SCENES.join(', ')}`,
      )
      .default('mixed'),
    /** Of each sweep, which is a full circle. */
    rayCount: z.int().min(1).max(LIMITS.raysPerSweep).default(360),
    gateCount: z.int().min(1).max(LIMITS.gatesPerRay).default(400),
    gateSpacingM: z.number().positive().default(150),
    /** Of each ray. */
    pulseCount: z.int().min(2).default(64),
    prfHz: z.number().positive().default(2000),
    elevationsDeg: z
      .array(z.number().min(-2).max(90))
      .min(1)
      .max(LIMITS.sweepsPerScan)
      .readonly()
      .default([0.5]),
  })
  .refine(
    ({ rayCount, gateCount }) => rayCount * gateCount <= LIMITS.gatesPerSweep,
    `a sweep has at most ${LIMITS.gatesPerSweep} gates`,
  )
  .refine(
    ({ pulseCount, gateCount }) => pulseCount * gateCount <= LIMITS.samplesPerDwell,
    `pulses times gates of a ray is at most ${LIMITS.samplesPerDwell}`,
  );

export type SimulationOptions = z.input<typeof SETTINGS>;
type Settings = z.output<typeof SETTINGS>;

export interface Simulation {
  readonly volume: Volume;
  /** For each sweep of the volume. */
  readonly truth: readonly TrueSweep[];
}

/** Nothing is computed until a dwell or a true field is read. Throws a `RangeError` for impossible options. */
export function simulateScan(options: SimulationOptions = {}): Simulation {
  const settings = checked(options);
  const { seed, scene, gateCount, gateSpacingM, prfHz } = settings;
  const layers = typeof scene === 'string' ? LAYERS[scene].map((layer) => layer(seed)) : [scene];
  const geometries = settings.elevationsDeg.map((_, index) => geometryOf(settings, index));
  const rangesM = Float32Array.from({ length: gateCount }, (_, gate) => gateRangeM(geometries[0], gate));
  const truth = geometries.map((geometry) =>
    trueSweep(geometry, (ray): RayEchoes => {
      const echoes = noEchoes(gateCount);
      const beam = {
        ray,
        azimuthDeg: geometry.azimuthDeg[ray],
        elevationDeg: geometry.fixedAngleDeg,
        gateSpacingM,
        rangesM,
      };
      for (const layer of layers) layer(beam, echoes);
      return echoes;
    }),
  );
  // Shared by the sweeps. There is more than one only while a dwell is read inside another.
  const idle: Receiver[] = [];
  const sweeps = truth.map(({ geometry, echoesOf }, index): Sweep => {
    const iq: IqSeries = {
      calibration: {
        noiseHDb: RADAR.noiseDb,
        noiseVDb: RADAR.noiseDb,
        baseHDbz: RADAR.baseDbz,
        baseVDbz: RADAR.baseDbz,
      },
      dualPolarisation: true,
      withDwell<Result>(ray: number, use: (dwell: Dwell) => Result): Result {
        const receiver = idle.pop() ?? new Receiver(settings.pulseCount, 1 / prfHz, rangesM);
        const result = use(receiver.receive(echoesOf(ray), new Random(hash(seed, index, ray))));
        idle.push(receiver);
        return result;
      },
    };
    return { geometry, fields: new Map(), prtS: 1 / prfHz, nyquistMps: (RADAR.wavelengthM * prfHz) / 4, iq };
  });
  const { name: radarName, site, wavelengthM, beamWidthDeg } = RADAR;
  const info = {
    format: 'simulated I/Q',
    startTimeMs: START_TIME_MS,
    radarName,
    site,
    wavelengthM,
    beamWidthDeg,
  };
  return { volume: { info, sweeps }, truth };
}

function checked(options: SimulationOptions): Settings {
  const { data, error } = SETTINGS.safeParse(options);
  if (data) return data;
  throw new RangeError(
    error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(': ')).join('; '),
  );
}

function geometryOf(settings: Settings, sweepIndex: number): Geometry {
  const { rayCount, gateCount, gateSpacingM, pulseCount, prfHz } = settings;
  const elevationDeg = settings.elevationsDeg[sweepIndex];
  const centreMs = (ray: number): number =>
    (1000 * ((sweepIndex * rayCount + ray + 0.5) * pulseCount - 0.5)) / prfHz;
  return {
    mode: 'ppi',
    fixedAngleDeg: elevationDeg,
    rayCount,
    gateCount,
    firstGateM: gateSpacingM / 2,
    gateSpacingM,
    azimuthDeg: Float32Array.from({ length: rayCount }, (_, ray) => (360 * (ray + 0.5)) / rayCount),
    elevationDeg: new Float32Array(rayCount).fill(elevationDeg),
    timeMs: Float64Array.from({ length: rayCount }, (_, ray) => START_TIME_MS + centreMs(ray)),
  };
}
