import type { Scratch } from './scratch.ts';
import { inWholeVectors, textureKernels } from './texture-calls.ts';
import { rayAt, type SweepWindow } from './texture-window.ts';

/** Two doubles and a count for each gate of a ray. Those from `extent` on are taken as zero. */
interface Terms {
  readonly pairs: Float64Array;
  readonly counts: Uint32Array;
  extent: number;
}

/** Fills in the terms of a ray and returns their extent. */
export type TermWriter = (ray: number, terms: Terms) => number;

function termsIn(scratch: Scratch, gates: number): Terms {
  const { buffer, byteOffset } = scratch.floats(gates);
  return { pairs: scratch.doubles(2 * gates), counts: new Uint32Array(buffer, byteOffset, gates), extent: 0 };
}

/** `out` may be either of the others. */
function add(a: Terms, b: Terms, out: Terms): void {
  const kernels = textureKernels();
  const shared = Math.min(a.extent, b.extent);
  const longer = a.extent > b.extent ? a : b;
  kernels.textureAddPairs(a.pairs.byteOffset, b.pairs.byteOffset, out.pairs.byteOffset, shared);
  kernels.textureAddCounts(a.counts.byteOffset, b.counts.byteOffset, out.counts.byteOffset, shared);
  if (longer !== out && longer.extent > shared) {
    out.pairs.set(longer.pairs.subarray(2 * shared, 2 * longer.extent), 2 * shared);
    out.counts.set(longer.counts.subarray(shared, longer.extent), shared);
  }
  out.extent = longer.extent;
}

/**
 * Sums terms over a window, ray after ray. A window is the tail of one block of rays plus the head of the
 * next, so it takes three additions whatever its size, and nothing is ever subtracted.
 */
export class WindowSums {
  readonly #window: SweepWindow;
  readonly #padded: Terms;
  /** The sums across rays: the middle of `#padded`. */
  readonly #across: Terms;
  readonly #head: Terms;
  /** The newest block's rays, and after them the tails of the block before. */
  readonly #ring: readonly Terms[];
  readonly #sums: Terms;

  constructor(scratch: Scratch, window: SweepWindow) {
    const { reachGates, reachRays } = window;
    const gates = inWholeVectors(window.gateCount);
    const paddedGates = gates + 2 * (2 * reachGates + 1);
    const padded = termsIn(scratch, paddedGates);
    this.#window = window;
    this.#padded = padded;
    this.#across = {
      pairs: padded.pairs.fill(0).subarray(2 * reachGates),
      counts: padded.counts.fill(0).subarray(reachGates),
      extent: 0,
    };
    this.#head = termsIn(scratch, gates);
    this.#ring =
      reachRays > 0
        ? Array.from({ length: 2 * reachRays + 1 }, () => termsIn(scratch, gates))
        : [this.#across];
    this.#sums = termsIn(scratch, paddedGates);
  }

  /** Calls `visit` for each position in the order of rays, with the extent of the terms in its window. */
  forEachRay(write: TermWriter, visit: (place: number, extent: number) => void): void {
    const { order, reachRays } = this.#window;
    for (let entered = 0; entered < order.length + 2 * reachRays; entered++) {
      const slot = entered % this.#ring.length;
      const ray = rayAt(this.#window, entered - reachRays);
      this.#ring[slot].extent = ray === undefined ? 0 : write(ray, this.#ring[slot]);
      if (reachRays > 0) this.#sumAcross(slot);
      if (entered >= 2 * reachRays) visit(entered - 2 * reachRays, this.#across.extent);
    }
  }

  /** The whole windows' counts at the first `gates` of the ray being visited. */
  countsAt(gates: number): number {
    const { reachGates } = this.#window;
    const out = this.#sums.counts.byteOffset;
    this.#across.counts.fill(0, this.#across.extent, gates + reachGates);
    textureKernels().textureSlideCounts(this.#padded.counts.byteOffset, 2 * reachGates + 1, out, gates);
    return out;
  }

  /** The whole windows' pairs at those gates. */
  pairsAt(gates: number): number {
    const { reachGates } = this.#window;
    const out = this.#sums.pairs.byteOffset;
    this.#across.pairs.fill(0, 2 * this.#across.extent, 2 * (gates + reachGates));
    textureKernels().textureSlidePairs(this.#padded.pairs.byteOffset, 2 * reachGates + 1, out, gates);
    return out;
  }

  #sumAcross(slot: number): void {
    const ring = this.#ring;
    const head = this.#head;
    if (slot < ring.length - 1) {
      if (slot > 0) add(slot === 1 ? ring[0] : head, ring[slot], head);
      add(slot === 0 ? ring[0] : head, ring[slot + 1], this.#across);
      return;
    }
    add(head, ring[slot], this.#across);
    for (let tail = slot - 1; tail > 0; tail--) add(ring[tail], ring[tail + 1], ring[tail]);
  }
}
