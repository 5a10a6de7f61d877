import type { Scratch } from './scratch.ts';
import { inWholeVectors, textureKernels } from './texture-calls.ts';

/** A window that is moved over a sweep. Neither reach is longer than the sweep. */
export interface SweepWindow {
  readonly gateCount: number;
  /** Ray numbers in order of angle, with no gap between neighbours. */
  readonly order: Int32Array;
  /** Whether the last of them lies beside the first. */
  readonly wraps: boolean;
  /** The window's reach on each side of its centre. */
  readonly reachGates: number;
  readonly reachRays: number;
}

/** The ray at a place in the order, which may lie past either end. */
export function rayAt({ order, wraps }: SweepWindow, place: number): number | undefined {
  const at = wraps ? (place + order.length) % order.length : place;
  return at >= 0 && at < order.length ? order[at] : undefined;
}

/** A buffer for one ray of a field in the kernels' memory, with NaN on both sides. */
export class HeldRay {
  readonly at: number;
  readonly #values: Float32Array;
  readonly #room: Float32Array;

  constructor(scratch: Scratch, values: Float32Array, { gateCount, reachGates }: SweepWindow) {
    const margin = inWholeVectors(reachGates + 1);
    const padded = scratch.floats(inWholeVectors(gateCount) + 2 * margin).fill(Number.NaN);
    this.#values = values;
    this.#room = padded.subarray(margin, margin + gateCount);
    this.at = this.#room.byteOffset;
  }

  /** Returns the number of gates up to its last value, rounded up to whole vectors. */
  load(ray: number): number {
    const gateCount = this.#room.length;
    this.#room.set(this.#values.subarray(ray * gateCount, (ray + 1) * gateCount));
    return textureKernels().textureExtent(this.at, inWholeVectors(gateCount));
  }
}
