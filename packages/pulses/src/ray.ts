import { wrapDeg } from '@echosift/core';
import type { Pulse, PulsePlaces, PulseSetup } from './pulse.ts';

/** What is kept of a dwell's pulses until its samples are wanted. */
export interface Ray {
  readonly first: Pulse;
  readonly places: PulsePlaces;
  /** Of each pulse, when they are not all stored alike. */
  readonly setups?: readonly PulseSetup[];
  /** Of each pulse, when the file gives any. */
  readonly burstPhasesDeg?: readonly number[];
  /** The means over its pulses. */
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
  readonly prtS: number;
  /** From its first pulse to its last. */
  readonly turnedDeg: number;
  readonly roseDeg: number;
}

export function buildRay(pulses: readonly Pulse[]): Ray {
  const first = pulses[0];
  const last = pulses[pulses.length - 1];
  let [turnsDeg, risesDeg, delaysMs, excessesS] = [0, 0, 0, 0];
  for (const pulse of pulses) {
    turnsDeg += wrapDeg(pulse.azimuthDeg - first.azimuthDeg);
    risesDeg += pulse.elevationDeg - first.elevationDeg;
    delaysMs += pulse.timeMs - first.timeMs;
    excessesS += pulse.prtS - first.prtS;
  }
  return {
    first,
    places: {
      positions: pulses.map(({ position }) => position),
      scales: pulses.map(({ scale }) => scale),
      biases: pulses.map(({ bias }) => bias),
    },
    setups: pulses.some(({ setup }) => setup.store !== first.setup.store)
      ? pulses.map(({ setup }) => setup)
      : undefined,
    burstPhasesDeg: pulses.some(({ burstPhaseDeg }) => burstPhaseDeg)
      ? pulses.map(({ burstPhaseDeg }) => burstPhaseDeg || 0)
      : undefined,
    azimuthDeg: first.azimuthDeg + turnsDeg / pulses.length,
    elevationDeg: first.elevationDeg + risesDeg / pulses.length,
    timeMs: first.timeMs + delaysMs / pulses.length,
    prtS: first.prtS + excessesS / pulses.length,
    turnedDeg: wrapDeg(last.azimuthDeg - first.azimuthDeg),
    roseDeg: last.elevationDeg - first.elevationDeg,
  };
}

export function countGates({ first, setups = [first.setup] }: Ray): number {
  return setups.reduce((count, { gateCount }) => Math.max(count, gateCount), 0);
}

/** Up to `maxCount` rays, spread evenly through the sweep. */
export function sampleRays(rays: readonly Ray[], maxCount: number): Ray[] {
  const count = Math.min(maxCount, rays.length);
  return Array.from(
    { length: count },
    (_, sample) => rays[Math.floor(((sample + 0.5) * rays.length) / count)],
  );
}

export function countPulses(rays: readonly Ray[]): number {
  return rays.reduce((count, ray) => count + ray.places.positions.length, 0);
}
