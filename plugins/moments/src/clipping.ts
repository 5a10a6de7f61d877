// A saturated receiver holds I and Q, or the amplitude, at a limit. Files do not state that limit, so it is known by
// the samples that pile up at a ray's largest value.
import type { Planes, PulseShape } from '@echosift/kernels';

/** Squares above this share of the largest are at the limit. That allows for the coarsest 16-bit encoding. */
const AT_LIMIT = 0.9988;
/** Squares from this share up to `AT_LIMIT` are just under the limit. */
const UNDER_LIMIT = 0.995;
/** A peak of fading has as many samples just under it as at it. A limit has this many times more at it. */
const MIN_PILE_UP = 3;
/** Steady targets repeat their value too, so this many gates, or sides of the limit's square, must each meet it twice. */
const MIN_PLACES = 3;
/** The limit is sought in this many of the strongest gates. */
const SEARCHED_GATES = 4;
/** Gates with less power than this many times the noise repeat their largest value only by coarse quantisation. */
const MIN_SNR = 300;
/** A gate with less power than this share of the limit's does not reach it. */
const MIN_POWER_SHARE = 0.02;

/** Raises `shares` to each gate's share of clipped samples, and tells whether there are any. */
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
        if (square(samples.i[at], samples.q[at], isRadial) >= limit) count++;
      if (count > 0) shares[gate] = Math.max(shares[gate] || 0, count / shape.pulseCount);
    }
    return true;
  }
  return false;
}

/** The square of the amplitude, or of the larger of I and Q. */
function square(i: number, q: number, isRadial: boolean): number {
  return isRadial ? i * i + q * q : Math.max(i * i, q * q);
}

function findStrongestGates(power: Float32Array, minPower: number): number[] {
  const gates: number[] = [];
  let threshold = minPower;
  for (let gate = 0; gate < power.length; gate++) {
    if (!(power[gate] > threshold)) continue;
    let place = gates.length;
    for (; place > 0 && power[gates[place - 1]] < power[gate]; place--) gates[place] = gates[place - 1];
    gates[place] = gate;
    if (gates.length > SEARCHED_GATES) threshold = power[gates.pop() ?? 0];
  }
  return gates;
}

/** The square of the limit, if these gates show one. */
function findLimit(
  { gateCount }: PulseShape,
  { i, q }: Planes,
  gates: readonly number[],
  isRadial: boolean,
): number | undefined {
  let peak = 0;
  for (const gate of gates)
    for (let at = gate; at < i.length; at += gateCount) peak = Math.max(peak, square(i[at], q[at], isRadial));
  const atLimitByPlace = new Uint16Array(4 * gates.length);
  let atLimit = 0;
  let underLimit = 0;
  for (let index = 0; index < gates.length; index++) {
    for (let at = gates[index]; at < i.length; at += gateCount) {
      const share = square(i[at], q[at], isRadial) / peak;
      if (share >= AT_LIMIT) {
        const side = Math.abs(i[at]) > Math.abs(q[at]) ? Number(i[at] > 0) : 2 + Number(q[at] > 0);
        atLimitByPlace[4 * index + (isRadial ? 0 : side)]++;
        atLimit++;
      } else if (share >= UNDER_LIMIT) underLimit++;
    }
  }
  const isPiledUp =
    atLimit >= MIN_PILE_UP * underLimit && atLimitByPlace.filter((count) => count > 1).length >= MIN_PLACES;
  return isPiledUp ? AT_LIMIT * peak : undefined;
}
