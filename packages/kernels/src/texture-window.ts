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

/** A field's values, ray by ray. Only finite values count. If there is a period, they are phases. */
export interface Plane {
  readonly values: Float32Array;
  readonly periodDeg?: number;
  /** Where each ray starts in `values`, and how many of its gates are there. Without it, all rays are whole. */
  readonly rows?: { readonly starts: Int32Array; readonly lengths: Int32Array };
}

/** The part of `values` that is this ray. They are the plane's own, or are laid out like them. */
export function viewRay(values: Float32Array, { rows }: Plane, ray: number, gateCount: number): Float32Array {
  const start = rows ? rows.starts[ray] : ray * gateCount;
  return values.subarray(start, start + (rows ? rows.lengths[ray] : gateCount));
}

/** The ray at a place in the order, which may lie past either end. */
export function rayAt({ order, wraps }: SweepWindow, place: number): number | undefined {
  const at = wraps ? (place + order.length) % order.length : place;
  return at >= 0 && at < order.length ? order[at] : undefined;
}

/** A buffer for one ray of a field in the kernels' memory, with NaN on both sides. */
export class HeldRay {
  readonly at: number;
  readonly #plane: Plane;
  readonly #room: Float32Array;
  #heldGates = 0;

  constructor(scratch: Scratch, plane: Plane, { gateCount, reachGates }: SweepWindow) {
    const margin = inWholeVectors(reachGates + 1);
    const padded = scratch.floats(inWholeVectors(gateCount) + 2 * margin).fill(Number.NaN);
    this.#plane = plane;
    this.#room = padded.subarray(margin, margin + gateCount);
    this.at = this.#room.byteOffset;
  }

  /** Returns the number of gates up to its last value, rounded up to whole vectors. */
  load(ray: number): number {
    const row = viewRay(this.#plane.values, this.#plane, ray, this.#room.length);
    this.#room.set(row);
    if (row.length < this.#heldGates) this.#room.fill(Number.NaN, row.length, this.#heldGates);
    this.#heldGates = row.length;
    return textureKernels().textureExtent(this.at, inWholeVectors(row.length));
  }
}
