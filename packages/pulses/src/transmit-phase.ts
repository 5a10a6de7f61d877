// A magnetron sends each pulse with a random phase. Its echo is cohered by subtracting the phase of the burst.
import type { Reporter } from '@echosift/core';
import { withScratch } from '@echosift/kernels';
import { measureCoherence } from './coherence.ts';
import type { Decoding } from './load-dwell.ts';
import type { Ray } from './ray.ts';
import { unhandledMode } from './unhandled-modes.ts';

/** Fewer gates than this may be chance. */
const MIN_EVIDENCE_GATES = 20;
/** Random phase steps have a mean phasor far shorter than this. */
const MAX_RANDOM_RESULTANT = 0.8;
/** The phase steps of the SZ(8/64) code, π·m² / 8, repeat after this many pulses. */
const SZ_PERIOD = 8;
const SZ_TOLERANCE_RAD = 0.15;
const MIN_SZ_REPEATS = 4;

type PhaseSource = NonNullable<Decoding['findPhasesRad']>;

/**
 * Headers often fail to say whether the samples are cohered already, so the echo decides: the phases are subtracted
 * when that makes it coherent. The header decides only when the sampled rays hold too little echo.
 */
export function chooseCohering(
  rays: readonly Ray[],
  decoding: Decoding,
  file: string,
  report: Reporter,
): Decoding {
  const middle = rays[rays.length >> 1];
  const { phaseMode, isCohered } = middle.first.setup;
  const sources = [readHeaderPhases, readBurstPhases].filter((source) => varies(listSteps(source(middle))));
  if (sources.some((source) => isSzCode(listSteps(source(middle)))))
    throw unhandledMode(
      file,
      'phase coding (SZ)',
      `the steps of the burst phase repeat every ${SZ_PERIOD} pulses`,
    );
  if (phaseMode === 'random' && !isCohered && sources.length === 0)
    throw unhandledMode(
      file,
      'random phase coding and no burst',
      'the samples are not cohered, and no pulse gives its phase',
    );

  const cohereWith = (findPhasesRad: PhaseSource): Decoding => {
    report.note("the transmitted phase is random, so each pulse is cohered by its burst's phase");
    return { ...decoding, findPhasesRad };
  };
  const asStored = measureCoherence(rays, decoding);
  const hasEcho = Math.max(asStored.coherent, asStored.shared) >= MIN_EVIDENCE_GATES;
  if (hasEcho && 3 * asStored.coherent > asStored.shared) return decoding;
  // Some recorders state the correction, which is the burst's phase with the other sign.
  const negated = sources.map((source) => (ray: Ray) => source(ray).map((rad) => -rad));
  const working = [...sources, ...negated].find((findPhasesRad) => {
    const { coherent } = measureCoherence(rays, { ...decoding, findPhasesRad });
    return coherent >= Math.max(MIN_EVIDENCE_GATES, 2 * asStored.coherent);
  });
  if (working) return cohereWith(working);
  if (!hasEcho) {
    const isDeclared = phaseMode === 'random' || sources[0] === readHeaderPhases;
    return isDeclared && !isCohered ? cohereWith(sources[0]) : decoding;
  }
  report.warn(
    'the phase of the echo is random from pulse to pulse, as from a magnetron or with phase coding, and the file ' +
      'has no burst that coheres it. There is no velocity or spectrum width, and clutter cannot be filtered',
  );
  return { ...decoding, hasRandomPhase: true };
}

function readHeaderPhases({ burstPhasesDeg, places }: Ray): number[] {
  return places.positions.map((_, pulse) => ((burstPhasesDeg?.[pulse] ?? 0) * Math.PI) / 180);
}

/** The phase of the first channel's strongest burst sample. */
function readBurstPhases({ first, places, prtS }: Ray): number[] {
  const { burst } = first.setup;
  if (!burst) return places.positions.map(() => 0);
  return withScratch((scratch) => {
    const { gateCount, store } = burst;
    const pulseCount = places.positions.length;
    const [i, q] = [scratch.floats(pulseCount * gateCount), scratch.floats(pulseCount * gateCount)];
    store.load(places, { pulseCount, gateCount, prtS, h: { i, q } }, scratch);
    const powers = new Float64Array(gateCount);
    for (let at = 0; at < i.length; at++) powers[at % gateCount] += i[at] * i[at] + q[at] * q[at] || 0;
    const gate = powers.reduce((best, power, index) => (power > powers[best] ? index : best), 0);
    return places.positions.map((_, pulse) =>
      Math.atan2(q[pulse * gateCount + gate], i[pulse * gateCount + gate]),
    );
  });
}

function listSteps(phasesRad: readonly number[]): number[] {
  return phasesRad.slice(1).map((rad, pulse) => rad - phasesRad[pulse]);
}

function varies(stepsRad: readonly number[]): boolean {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => stepsRad.reduce((sum, rad) => sum + wave(rad), 0));
  return Math.hypot(cos, sin) < MAX_RANDOM_RESULTANT * stepsRad.length;
}

function isSzCode(stepsRad: readonly number[]): boolean {
  const changesRad = stepsRad.slice(SZ_PERIOD).map((rad, step) => rad - stepsRad[step]);
  return (
    changesRad.length >= MIN_SZ_REPEATS &&
    changesRad.every((rad) => Math.cos(rad) > Math.cos(SZ_TOLERANCE_RAD))
  );
}
