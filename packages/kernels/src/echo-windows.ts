import type { Packing } from '@echosift/model';
import { type EchoLayout, type HeldLayout, holdLayout } from './echo-layout.ts';
import type { Plane } from './texture-window.ts';

export type { CellGrid, EchoLayout } from './echo-layout.ts';

type Kernel = (...numbers: number[]) => void;
type Kernels = Record<
  | 'gatherRows'
  | 'gatherCodes'
  | 'clampEcho'
  | 'fillSlots'
  | 'differenceEcho'
  | 'averageNear'
  | 'averageCells'
  | 'subtractCells'
  | 'divideFloats'
  | 'encodeFloats',
  Kernel
>;

export type EchoWindow = 'near' | 'mid' | 'wide';

let held: EchoWindows | undefined;

/** Means over windows, computed only where there is echo. A result is overwritten by the next. */
export class EchoWindows {
  /** A value, or NaN, for each gate with echo. The caller fills it, or has it gathered. */
  readonly values: Float32Array;
  readonly #layout: WeakRef<EchoLayout>;
  readonly #held: HeldLayout;
  readonly #kernels: Kernels;
  readonly #at: HeldLayout['at'];

  /** The slots and cells of a layout are found once, and stay until another is held. */
  static hold(layout: EchoLayout): EchoWindows {
    if (!held || held.#layout.deref() !== layout) held = new EchoWindows(layout);
    return held;
  }

  private constructor(layout: EchoLayout) {
    this.#layout = new WeakRef(layout);
    this.#held = holdLayout(layout);
    this.#kernels = this.#held.exports as Kernels;
    this.#at = this.#held.at;
    this.#view(this.#at.bySlot, this.#held.slotCount).fill(Number.NaN);
    this.values = this.#view(this.#at.values, layout.gates.length);
  }

  /** For each gate with echo, the place of its cell among the results of `average`. */
  cellsOf(window: 'mid' | 'wide'): Int32Array {
    return this.#held[window].cellOf;
  }

  gatherRows(rows: Float32Array, { starts, lengths }: NonNullable<Plane['rows']>): void {
    const { buffer, rays } = this.#held;
    const { source, byRay, byRayToo, values } = this.#at;
    this.#view(source, rows.length).set(rows);
    new Int32Array(buffer, byRay).set(starts);
    new Int32Array(buffer, byRayToo).set(lengths);
    this.#kernels.gatherRows(...rays, source, byRay, byRayToo, values);
  }

  /** The codes must be unsigned. */
  gatherCodes({ codes, gain, offset, noEchoCode = -1, notMeasuredCode = -1 }: Packing): void {
    const { gates, source, values } = this.#at;
    new Uint8Array(this.#held.buffer, source).set(
      new Uint8Array(codes.buffer, codes.byteOffset, codes.byteLength),
    );
    const coding = [codes.BYTES_PER_ELEMENT - 1, noEchoCode, notMeasuredCode, gain, offset];
    this.#kernels.gatherCodes(gates, this.values.length, source, ...coding, values);
  }

  /** Makes the values, or their magnitudes, the measure that is averaged. */
  measureValues(isMagnitude: boolean, low: number, high: number): Float32Array {
    const { values, measured } = this.#at;
    this.#kernels.clampEcho(values, Number(isMagnitude), low, high, measured, this.values.length);
    return this.#view(measured);
  }

  /** Makes each gate's step or ripple the measure that is averaged. Differences fold at `period`. */
  measureDifferences(isAlong: boolean, isRipple: boolean, period: number, high: number): Float32Array {
    const { values, slots, left, right, bySlot, measured } = this.#at;
    const { fillSlots, differenceEcho } = this.#kernels;
    const count = this.values.length;
    fillSlots(values, slots, bySlot, count);
    differenceEcho(bySlot, slots, isAlong ? 0 : left, right, Number(isRipple), period, high, measured, count);
    return this.#view(measured);
  }

  /** The mean of the measure and the number of its values: for each gate if near, and otherwise for each cell. */
  average(window: EchoWindow): Record<'means' | 'counts', Float32Array> {
    const at = this.#at;
    const { averageNear, averageCells } = this.#kernels;
    const rest = [at.means, at.counts, this.values.length];
    if (window === 'near') {
      averageNear(at.measured, at.slots, at.left, at.right, at.totals, this.#held.slotCount, ...rest);
      return { means: this.#view(at.means), counts: this.#view(at.counts) };
    }
    const { cellCount, windowCells } = this.#held[window];
    const [cellOf, windows] = [at[`${window}CellOf`], at[`${window}Windows`]];
    averageCells(at.measured, cellOf, windows, windowCells, at.totals, cellCount, ...rest);
    return { means: this.#view(at.means, cellCount), counts: this.#view(at.counts, cellCount) };
  }

  /** Each gate's measure minus its cell's mean. It must follow `average('mid')`. */
  subtractMidMeans(): Float32Array {
    const { measured, means, midCellOf, counts } = this.#at;
    this.#kernels.subtractCells(measured, means, midCellOf, counts, this.values.length);
    return this.#view(counts);
  }

  /** The number of values in each window, as a share of its gates. `nearGates` counts those of the near windows. */
  computeShares(window: EchoWindow, nearGates: Uint8Array): Float32Array {
    const { means: divisors, counts } = this.average(window);
    divisors.set(window === 'near' ? nearGates : this.#held[window].windowGates);
    this.#kernels.divideFloats(counts.byteOffset, divisors.byteOffset, counts.length);
    return counts;
  }

  /** Rounds one of this object's results to new codes from 1, which is `low`, to 255. NaN becomes 0. */
  encode({ byteOffset, length }: Float32Array, low: number, codesPerUnit: number): Uint8Array {
    this.#kernels.encodeFloats(byteOffset, low, codesPerUnit, this.#at.totals, length);
    return new Uint8Array(this.#held.buffer, this.#at.totals, length).slice();
  }

  #view(address: number, count = this.values.length): Float32Array {
    return new Float32Array(this.#held.buffer, address, count);
  }
}
