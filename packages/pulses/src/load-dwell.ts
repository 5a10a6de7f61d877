import type { Dwell, IqChannel } from '@echosift/core';
import { type Scratch, withScratch } from '@echosift/kernels';
import type { PulsePlaces } from './pulse.ts';
import type { Ray } from './ray.ts';

/** How the stored samples of a sweep become its dwells. */
export interface Decoding {
  readonly gateCount: number;
  /** With alternating H and V: the stored channel that holds the co-polar echo of an H pulse, and of a V pulse. */
  readonly copolarChannels?: readonly [number, number];
  /** The transmitted phase of each pulse, which is subtracted from its samples. */
  readonly findPhasesRad?: (ray: Ray) => readonly number[];
  readonly hasRandomPhase?: boolean;
  /** The file has the two staggered PRTs in the wrong order. */
  readonly swapsPrts?: boolean;
}

/** Lends a ray's dwell to `use`. */
export function withLoadedDwell<Result>(ray: Ray, decoding: Decoding, use: (dwell: Dwell) => Result): Result {
  return withScratch((scratch) => {
    const { sent, staggeredPrtsS: prtsS, setup } = ray.first;
    const { gateCount, copolarChannels = [0, 0], hasRandomPhase, swapsPrts } = decoding;
    const pulseCount = ray.places.positions.length >> (sent ? 1 : 0);
    const allocate = (): IqChannel => ({
      i: scratch.floats(pulseCount * gateCount),
      q: scratch.floats(pulseCount * gateCount),
    });
    const phasesRad = decoding.findPhasesRad?.(ray);
    const load = (firstPulse: number, step: number, h: IqChannel, v?: IqChannel): void => {
      const pulses = Array.from({ length: pulseCount }, (_, row) => firstPulse + row * step);
      loadRows(ray, pulses, { pulseCount, gateCount, prtS: ray.prtS, h, v });
      for (const channel of v ? [h, v] : [h])
        if (phasesRad)
          subtractPhases(
            channel,
            pulses.map((pulse) => phasesRad[pulse]),
          );
    };
    const h = allocate();
    if (!sent) {
      const v = setup.dualPolarisation ? allocate() : undefined;
      load(0, 1, h, v);
      const staggeredPrtsS = prtsS && swapsPrts ? ([prtsS[1], prtsS[0]] as const) : prtsS;
      return use({ pulseCount, gateCount, prtS: ray.prtS, h, v, staggeredPrtsS, hasRandomPhase });
    }
    const v = allocate();
    for (const [index, copolar] of [h, v].entries()) {
      const firstPulse = sent === 'h' ? index : 1 - index;
      if (copolarChannels[index] === 0) load(firstPulse, 2, copolar);
      else load(firstPulse, 2, allocate(), copolar);
    }
    const vDelayS = sent === 'h' ? ray.prtS : -ray.prtS;
    return use({ pulseCount, gateCount, prtS: 2 * ray.prtS, h, v, vDelayS, hasRandomPhase });
  });
}

/** Fills the rows of `dwell` with these pulses of the ray. Gates that a pulse does not reach are missing. */
function loadRows({ first, places, setups }: Ray, pulses: readonly number[], dwell: Dwell): void {
  const { gateCount } = dwell;
  if (!setups && first.setup.gateCount === gateCount) {
    withScratch((scratch: Scratch) => first.setup.store.load(pickPlaces(places, pulses), dwell, scratch));
    return;
  }
  for (const [row, pulse] of pulses.entries()) {
    const setup = setups?.[pulse] ?? first.setup;
    const sliceRow = (plane: Float32Array): Float32Array =>
      plane.subarray(row * gateCount, (row + 1) * gateCount).fill(Number.NaN);
    const [h, v] = [dwell.h, dwell.v].map(
      (channel) => channel && { i: sliceRow(channel.i), q: sliceRow(channel.q) },
    );
    const single = { pulseCount: 1, gateCount: setup.gateCount, prtS: dwell.prtS, h: h as IqChannel, v };
    withScratch((scratch) => setup.store.load(pickPlaces(places, [pulse]), single, scratch));
  }
}

function pickPlaces(places: PulsePlaces, pulses: readonly number[]): PulsePlaces {
  if (pulses.length === places.positions.length) return places;
  const pick = (values: readonly number[]): number[] => pulses.map((pulse) => values[pulse]);
  return { positions: pick(places.positions), scales: pick(places.scales), biases: pick(places.biases) };
}

function subtractPhases({ i, q }: IqChannel, phasesRad: readonly number[]): void {
  const gateCount = i.length / phasesRad.length;
  for (let row = 0; row < phasesRad.length; row++) {
    const cos = Math.cos(phasesRad[row]);
    const sin = Math.sin(phasesRad[row]);
    for (let at = row * gateCount; at < (row + 1) * gateCount; at++) {
      const real = i[at];
      i[at] = real * cos + q[at] * sin;
      q[at] = q[at] * cos - real * sin;
    }
  }
}
