// A saturated receiver holds I and Q, or the amplitude, at a limit. Files do not state that limit, so it is known by
// the samples that pile up at a ray's largest value.
import type { Planes, PulseShape } from '@echosift/kernels';

/** Samples this near to the largest are at the limit. The coarsest 16-bit encoding has steps of half this. */
const LIMIT_TOLERANCE = 1e-3;
/** The limit is sought in this many of the strongest gates. */
const SEARCHED_GATES = 6;
/** Weaker gates than this, as a ratio to the noise, repeat their largest value only by coarse quantisation. */
const MIN_SNR = 300;
const MIN_SAMPLES = 4;
/** A gate this far under the limit, as a ratio of powers, does not reach it. */
const MIN_POWER_SHARE = 0.02;

/** Fills `shares` with each gate's share of clipped samples, where that is above what it holds. Tells whether any is. */
export function markClipping(
  shape: PulseShape,
  samples: Planes,
  power: Float32Array,
  noise: number,
  shares: Float32Array,
): boolean {
  const strongest = findStrongestGates(power, MIN_SNR * noise);
  for (const isRadial of [false, true]) {
    const limit = findLimit(shape, samples, strongest, isRadial);
    if (limit === undefined) continue;
    for (let gate = 0; gate < shape.gateCount; gate++) {
      if (!(power[gate] > MIN_POWER_SHARE * limit)) continue;
      let count = 0;
      for (let at = gate; at < samples.i.length; at += shape.gateCount)
        if (squareAt(samples, at, isRadial) >= limit) count++;
      if (count > 0) shares[gate] = Math.max(shares[gate] || 0, count / shape.pulseCount);
    }
    return true;
  }
  return false;
}

/** The square of the amplitude, or of the larger of I and Q. */
function squareAt({ i, q }: Planes, at: number, isRadial: boolean): number {
  return isRadial ? i[at] * i[at] + q[at] * q[at] : Math.max(i[at] * i[at], q[at] * q[at]);
}

function findStrongestGates(power: Float32Array, minPower: number): number[] {
  const gates: number[] = [];
  let threshold = minPower;
  for (let gate = 0; gate < power.length; gate++) {
    if (!(power[gate] > threshold)) continue;
    gates.splice(gates.findLastIndex((other) => power[other] >= power[gate]) + 1, 0, gate);
    if (gates.length > SEARCHED_GATES) threshold = power[gates.pop() ?? 0];
  }
  return gates;
}

/**
 * The square of the limit. A steady target, or one at the peak of its fading, also repeats its largest value, so the
 * samples at the limit must come from two gates, or from two sides of the limit's square.
 */
function findLimit(
  { gateCount }: PulseShape,
  samples: Planes,
  gates: readonly number[],
  isRadial: boolean,
): number | undefined {
  const { i, q } = samples;
  let peak = 0;
  for (const gate of gates)
    for (let at = gate; at < i.length; at += gateCount)
      peak = Math.max(peak, squareAt(samples, at, isRadial));
  const limit = peak * (1 - LIMIT_TOLERANCE) ** 2;
  const counts = new Map<number, number>();
  for (const gate of gates) {
    for (let at = gate; at < i.length; at += gateCount) {
      if (squareAt(samples, at, isRadial) < limit) continue;
      const side = Math.abs(i[at]) > Math.abs(q[at]) ? Number(i[at] > 0) : 2 + Number(q[at] > 0);
      const place = 4 * gate + (isRadial ? 0 : side);
      counts.set(place, (counts.get(place) ?? 0) + 1);
    }
  }
  const [, second = 0] = [...counts.values()].sort((a, b) => b - a);
  return second >= MIN_SAMPLES / 2 && peak > 0 ? limit : undefined;
}
