import {
  checkPulseModes,
  type Geometry,
  gateRangeM,
  type IqSeries,
  LIMITS,
  nyquistVelocityMps,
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
import { buildSchedules, findPrtRatio, PRT_RATIOS, PULSING_MODES, type Schedule } from './schedule.ts';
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
    /** With two PRTs, that of the short one. */
    prfHz: z.number().positive().default(2000),
    /** `alternating` has a co-polar and a cross-polar receiver, and `alternating-fixed` one for H and one for V. */
    mode: z.enum(PULSING_MODES).default('uniform'),
    /** For staggered PRT and dual PRF. */
    prtRatio: z.enum(PRT_RATIOS).default('2:3'),
    /** A file that is written with `recording` then has a random phase in each pulse. */
    magnetron: z.boolean().default(false),
    elevationsDeg: z
      .array(z.number().min(-2).max(90))
      .min(1)
      .max(LIMITS.sweepsPerScan)
      .readonly()
      .default([0.5]),
  })
  .refine(
    ({ mode, pulseCount }) =>
      mode === 'uniform' || mode === 'dual-prf' || (pulseCount % 2 === 0 && pulseCount >= 4),
    'staggered and alternating rays need an even number of pulses, and at least 4',
  )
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
  /** Options for `writeIwrf`. The volume itself holds co-polar samples that are cohered already. */
  readonly recording: {
    readonly receivers: 'co-cross' | 'fixed';
    readonly burstPhaseDeg?: (pulse: number) => number;
  };
}

/** Nothing is computed until a dwell or a true field is read. Throws a `RangeError` for impossible options. */
export function simulateScan(options: SimulationOptions = {}): Simulation {
  const settings = parseOptions(options);
  const { seed, scene, gateCount, gateSpacingM } = settings;
  const schedules = buildSchedules(settings);
  const layers = typeof scene === 'string' ? LAYERS[scene].map((layer) => layer(seed)) : [scene];
  const geometries = settings.elevationsDeg.map((_, index) => buildGeometry(settings, schedules, index));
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
  const idle = schedules.map((): Receiver[] => []);
  const sweeps = truth.map(({ geometry, echoesOf }, index): Sweep => {
    const iq: IqSeries = {
      calibration: {
        noiseHDb: RADAR.noiseDb,
        noiseVDb: RADAR.noiseDb,
        baseHDbz: RADAR.baseDbz,
        baseVDbz: RADAR.baseDbz,
      },
      dualPolarisation: true,
      withDwell(ray, use, modes) {
        const turn = ray % schedules.length;
        const receiver = idle[turn].pop() ?? new Receiver(schedules[turn], rangesM);
        const dwell = receiver.receive(echoesOf(ray), new Random(hash(seed, index, ray)));
        checkPulseModes(dwell, modes);
        const result = use(dwell);
        idle[turn].push(receiver);
        return result;
      },
    };
    return { geometry, fields: new Map(), ...describePulsing(settings, schedules), iq };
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
  const recording = {
    receivers: settings.mode === 'alternating-fixed' ? 'fixed' : 'co-cross',
    burstPhaseDeg: settings.magnetron
      ? (pulse: number): number => 180 + (180 * hash(seed, -1, pulse)) / 2 ** 31
      : undefined,
  } as const;
  return { volume: { info, sweeps }, truth, recording };
}

function describePulsing(
  settings: Settings,
  schedules: readonly Schedule[],
): Pick<Sweep, 'prtS' | 'nyquistMps' | 'instrument'> {
  const { mode, prfHz, rayCount, pulseCount } = settings;
  const prtRatio = findPrtRatio(settings);
  const isDual = mode === 'dual-prf';
  return {
    prtS: 1 / prfHz,
    nyquistMps: nyquistVelocityMps(RADAR.wavelengthM, 1 / prfHz, prtRatio),
    instrument: {
      prtMode: isDual ? 'dual' : mode === 'staggered' ? mode : 'fixed',
      prtRatio,
      prtByRayS: isDual
        ? Float32Array.from({ length: rayCount }, (_, ray) => schedules[ray % 2].timing.prtS)
        : undefined,
      polarizationMode: schedules[0].timing.vDelayS ? 'hv_alt' : 'hv_sim',
      pulsesPerRay: pulseCount,
    },
  };
}

function parseOptions(options: SimulationOptions): Settings {
  const { data, error } = SETTINGS.safeParse(options);
  if (data) return data;
  throw new RangeError(
    error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(': ')).join('; '),
  );
}

function buildGeometry(settings: Settings, schedules: readonly Schedule[], sweepIndex: number): Geometry {
  const { rayCount, gateCount, gateSpacingM, pulseCount } = settings;
  const elevationDeg = settings.elevationsDeg[sweepIndex];
  const [evenS, oddS = evenS] = schedules.map(({ durationS }) => durationS);
  const startS = (ray: number): number => Math.ceil(ray / 2) * evenS + Math.floor(ray / 2) * oddS;
  const centreMs = (ray: number): number =>
    1000 *
    (sweepIndex * startS(rayCount) + startS(ray) + ((ray % 2 ? oddS : evenS) * (1 - 1 / pulseCount)) / 2);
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
