// With ω the Doppler phase step from one pulse to the next, V after H has the phase ω + ΦDP, and H after V has
// ω - ΦDP. Their sum and difference give ω and ΦDP, but adding 180 degrees to both changes neither measurement.
// That is settled by following ΦDP along the ray from the system phase.
import { type Dwell, type IqSeries, rayLayout, type StepContext, wrapDeg } from '@echosift/core';
import { laggedCovariance, type Planes, type Pulses, type Scratch, withScratch } from '@echosift/kernels';
import { type Echo, type Measurement, type Motion, magnitudeAt, type Polarimetry } from './echo.ts';

const TURN_RAD = 2 * Math.PI;
const SAMPLED_RAYS = 16;
/** ΦDP is followed where the unit phasors of 2ΦDP in this many gates have a mean at least this long. */
const SMOOTH_GATES = 7;
const MIN_SMOOTH_RESULTANT = 0.88;
/** The followed phase moves this share of the way to each smooth gate, so that a chance stretch cannot lead it off. */
const FOLLOWING_GAIN = 0.25;
/** An echo this far from the followed ΦDP, and this near to zero or the Nyquist velocity, is clutter at rest. */
const STRAY_PHASE_RAD = 0.4;
const STILL_RAD = 0.15;
/** A wind that is this much nearer to the Nyquist velocity than to zero, all round the radar, is suspect. */
const SUSPECT_MEAN_COSINE = -0.2;

/** For each gate, the covariances of neighbouring pulses, and what follows from them. */
interface PulsePairs {
  readonly vAfterH: Planes;
  readonly hAfterV: Planes;
  /** ΦDP within ±90 degrees. */
  readonly foldedRad: Float32Array;
  /** The mean of `foldedRad` around the gate where it is smooth, else NaN. */
  readonly smoothRad: Float32Array;
}

function measurePairs(scratch: Scratch, pulses: Pulses, v: Planes, isHFirst: boolean): PulsePairs {
  const { h, gateCount } = pulses;
  const vAfterH = laggedCovariance(scratch, pulses, v, h, isHFirst ? 0 : 1);
  const hAfterV = laggedCovariance(scratch, pulses, h, v, isHFirst ? 1 : 0);
  const [cosines, sines, foldedRad, smoothRad] = [0, 1, 2, 3].map(() =>
    scratch.floats(gateCount).fill(Number.NaN),
  );
  for (let gate = 0; gate < gateCount; gate++) {
    const re = vAfterH.i[gate] * hAfterV.i[gate] + vAfterH.q[gate] * hAfterV.q[gate];
    const im = vAfterH.q[gate] * hAfterV.i[gate] - vAfterH.i[gate] * hAfterV.q[gate];
    const length = Math.sqrt(re * re + im * im);
    cosines[gate] = re / length;
    sines[gate] = im / length;
    foldedRad[gate] = Math.atan2(im, re) / 2;
  }
  for (let start = 0; start + SMOOTH_GATES <= gateCount; start++) {
    let re = 0;
    let im = 0;
    for (let gate = start; gate < start + SMOOTH_GATES; gate++) {
      re += cosines[gate];
      im += sines[gate];
    }
    if (re * re + im * im > (MIN_SMOOTH_RESULTANT * SMOOTH_GATES) ** 2)
      smoothRad[start + (SMOOTH_GATES >> 1)] = Math.atan2(im, re) / 2;
  }
  return { vAfterH, hAfterV, foldedRad, smoothRad };
}

/** ΦDP and ω of each gate. */
function resolvePhases(
  scratch: Scratch,
  pairs: PulsePairs,
  systemRad: number,
): Record<'phidpRad' | 'dopplerRad', Float32Array> {
  const { vAfterH, foldedRad, smoothRad } = pairs;
  const phidpRad = scratch.floats(foldedRad.length);
  const dopplerRad = scratch.floats(foldedRad.length);
  let followedRad = systemRad;
  for (let gate = 0; gate < foldedRad.length; gate++) {
    followedRad += FOLLOWING_GAIN * wrapDeg(smoothRad[gate] - followedRad, Math.PI) || 0;
    const strayRad = wrapDeg(foldedRad[gate] - followedRad, Math.PI);
    const stepRad = wrapDeg(Math.atan2(vAfterH.q[gate], vAfterH.i[gate]) - followedRad - strayRad, TURN_RAD);
    const isClutter = Math.abs(strayRad) > STRAY_PHASE_RAD && Math.PI - Math.abs(stepRad) < STILL_RAD;
    const flipRad = isClutter ? Math.PI : 0;
    phidpRad[gate] = followedRad + strayRad + flipRad;
    dopplerRad[gate] = wrapDeg(stepRad + flipRad, TURN_RAD);
  }
  return { phidpRad, dopplerRad };
}

/** Pulse pair for alternating H and V. The width is that of H alone. */
export function estimateAlternatingEcho(
  measurement: Measurement,
  v: Planes,
  systemRad: number,
  plain: Echo,
): Echo {
  const { scratch, gateCount, vDelayS = 0 } = measurement;
  const { powerH, powerV, lagOneH } = measurement.covariances;
  const pairs = measurePairs(scratch, measurement, v, vDelayS > 0);
  const { phidpRad, dopplerRad } = resolvePhases(scratch, pairs, systemRad);
  const crossAt = (gate: number): number =>
    (magnitudeAt(pairs.vAfterH, gate) + magnitudeAt(pairs.hAfterV, gate)) / 2;
  return {
    signalH: plain.signalH,
    coherentPowerAt: (gate) =>
      Math.max(magnitudeAt(lagOneH, gate), crossAt(gate) * Math.sqrt(powerH[gate] / powerV[gate]) || 0),
    motion: (): Motion => ({ ...plain.motion(), meanRad: dopplerRad.map((rad) => 2 * rad) }),
    polarimetry(): Polarimetry {
      const cross = { i: scratch.floats(gateCount), q: scratch.floats(gateCount) };
      for (let gate = 0; gate < gateCount; gate++) {
        // A Gaussian spectrum decorrelates over one PRT by the fourth root of what it does over two.
        const magnitude =
          crossAt(gate) / Math.sqrt(Math.sqrt(Math.min(1, magnitudeAt(lagOneH, gate) / plain.signalH[gate])));
        cross.i[gate] = magnitude * Math.cos(phidpRad[gate]);
        cross.q[gate] = magnitude * Math.sin(phidpRad[gate]);
      }
      return { signalV: plain.polarimetry(v).signalV, cross };
    },
  };
}

/** ΦDP of the first smooth echo in a sample of rays. Of its two possible values, it is the one nearer to `expectedDeg`. */
export function findSystemPhaseRad(
  iq: IqSeries,
  expectedDeg: number | undefined,
  context: StepContext,
): number {
  const { geometry } = context;
  const count = Math.min(SAMPLED_RAYS, geometry.rayCount);
  const sample = (read: (pairs: PulsePairs, scratch: Scratch) => number[]): number[] =>
    Array.from({ length: count }, (_, index) => Math.floor((index * geometry.rayCount) / count)).flatMap(
      (ray) =>
        iq.withDwell(ray, (dwell: Dwell) =>
          withScratch((scratch) =>
            read(measurePairs(scratch, dwell, dwell.v ?? dwell.h, (dwell.vDelayS ?? 0) > 0), scratch),
          ),
        ),
    );
  const startsRad = sample(({ smoothRad }) => [
    ...smoothRad.filter(Number.isFinite).subarray(0, SMOOTH_GATES),
  ]);
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    startsRad.reduce((sum, rad) => sum + wave(2 * rad), 0),
  );
  const expectedRad = ((expectedDeg ?? 0) * Math.PI) / 180;
  if (startsRad.length === 0) return expectedRad;
  const systemRad = expectedRad + wrapDeg(Math.atan2(sine, cosine) / 2 - expectedRad, Math.PI);
  if (expectedDeg !== undefined) return systemRad;

  const stepsRad = sample((pairs, scratch) => [
    ...resolvePhases(scratch, pairs, systemRad).dopplerRad.filter((_, gate) =>
      Number.isFinite(pairs.smoothRad[gate]),
    ),
  ]);
  const meanCosine = stepsRad.reduce((sum, rad) => sum + Math.cos(rad), 0) / stepsRad.length;
  const assumption =
    'with alternating H and V, the system phase is taken to lie within 90 degrees of zero. If it does not, PhiDP is ' +
    "off by 180 degrees and velocity by the Nyquist velocity: give the estimator's system-phase";
  if (rayLayout(geometry).wraps && meanCosine < SUSPECT_MEAN_COSINE)
    context.warn(`most velocities lie near the Nyquist velocity; ${assumption}`);
  else context.note(assumption);
  return systemRad;
}
