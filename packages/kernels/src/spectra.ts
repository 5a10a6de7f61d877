import type { Planes, PulseShape } from './covariances.ts';
import { kernelExports } from './instance.ts';
import { type Scratch, withScratch } from './scratch.ts';

type Kernels = Record<'fftStage' | 'weighRows' | 'spectrumSums', (...addressesAndSizes: number[]) => void>;

/** Bin `k` of gate `g` is at `k * stride + g`. Gates past the dwell's last hold nothing of use. */
export interface Spectra extends Planes {
  readonly binCount: number;
  readonly stride: number;
}

interface Stage {
  readonly radix: number;
  /** As `fftStage` reads them. */
  readonly terms: Int32Array;
}

const STRIDE_GATES = 8;
const WORDS_PER_TERM = 3;

const plans = new Map<number, Stage[]>();
/** Rays that are cut by angle differ in their pulse counts, but only by a few. */
const MAX_PLANS = 16;

/** Σ weight[n]·x[n]·exp(-2πi·kn / pulses) of each gate, for any number of pulses. */
export function fourierTransform(
  scratch: Scratch,
  { pulseCount, gateCount }: PulseShape,
  samples: Planes,
  weights: Float32Array,
): Spectra {
  const kernels = kernelExports<Kernels>();
  const stride = STRIDE_GATES * Math.ceil(gateCount / STRIDE_GATES);
  const room = (): Planes => ({
    i: scratch.floats(pulseCount * stride),
    q: scratch.floats(pulseCount * stride),
  });
  const result = room();
  const stages = planOf(pulseCount);
  withScratch(() => {
    // The two take turns, so that the last stage writes the result.
    let [from, to] = stages.length % 2 ? [room(), result] : [result, room()];
    for (const part of ['i', 'q'] as const) {
      kernels.weighRows(
        scratch.hold(samples[part]).byteOffset,
        4 * gateCount,
        scratch.hold(weights).byteOffset,
        from[part].byteOffset,
        pulseCount,
        4 * stride,
      );
    }
    for (const { radix, terms } of stages) {
      const held = scratch.bytes(terms.byteLength);
      held.set(new Uint8Array(terms.buffer));
      kernels.fftStage(
        from.i.byteOffset,
        from.q.byteOffset,
        to.i.byteOffset,
        to.q.byteOffset,
        held.byteOffset,
        radix,
        pulseCount,
        4 * stride,
      );
      [from, to] = [to, from];
    }
  });
  return { ...result, binCount: pulseCount, stride };
}

/** Σ (power - noise)·offset and Σ (power - noise)·offset² of each gate. Offsets from its centre are in turns. */
export function spectrumSums(
  scratch: Scratch,
  { i, q, binCount, stride }: Spectra,
  centresTurns: Float32Array,
  noise: number,
): { first: Float32Array; second: Float32Array } {
  const first = scratch.floats(stride).fill(0);
  const second = scratch.floats(stride).fill(0);
  kernelExports<Kernels>().spectrumSums(
    i.byteOffset,
    q.byteOffset,
    scratch.hold(centresTurns).byteOffset,
    noise,
    first.byteOffset,
    second.byteOffset,
    binCount,
    4 * stride,
  );
  return { first, second };
}

function planOf(size: number): Stage[] {
  const known = plans.get(size);
  if (known) return known;
  const stages: Stage[] = [];
  for (let done = 1; done < size; done *= stages[stages.length - 1].radix) {
    let radix = (size / done) % 4 === 0 ? 4 : 2;
    while ((size / done) % radix !== 0) radix++;
    stages.push(buildStage(size, done, radix));
  }
  if (plans.size >= MAX_PLANS) plans.clear();
  plans.set(size, stages);
  return stages;
}

/** Joins `radix` transforms of length `done` into one, in Stockham's order, which needs no sorting. */
function buildStage(size: number, done: number, radix: number): Stage {
  const terms = new Int32Array(size * radix * WORDS_PER_TERM);
  const twiddles = new Float32Array(terms.buffer);
  const length = done * radix;
  const transformCount = size / length;
  for (let row = 0, at = 0; row < size; row++) {
    const bin = row % length;
    const transform = (row - bin) / length;
    for (let part = 0; part < radix; part++, at += WORDS_PER_TERM) {
      const angleRad = (-2 * Math.PI * part * bin) / length;
      terms[at] = (transform + part * transformCount) * done + (bin % done);
      twiddles[at + 1] = Math.cos(angleRad);
      twiddles[at + 2] = Math.sin(angleRad);
    }
  }
  return { radix, terms };
}
