import { claimWorkspace } from './workspace.ts';

type Kernel = (...numbers: number[]) => void;
type Kernels = Record<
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

/** A coarse grid over a sweep. Only cells with echo are numbered, from 1; cell 0 stands for all the others. */
export interface EchoCells {
  /** For each gate with echo, its cell. */
  readonly cellOf: Int32Array;
  /** For each cell in turn, the `windowCells` cells of its window. */
  readonly windows: Int32Array;
  readonly windowCells: number;
}

/** The gates with echo lie in slots, with an empty slot at each end of every run along a ray. Slot 0 is empty. */
export interface EchoSlots {
  /** For each gate with echo: its slot, and the slots beside it on the two adjacent rays. */
  readonly slots: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly slotCount: number;
  readonly mid: EchoCells;
  readonly wide: EchoCells;
}

export type EchoWindow = 'near' | 'mid' | 'wide';

let held: EchoWindows | undefined;

/** Means over windows, computed only where there is echo. A result is overwritten by the next. */
export class EchoWindows {
  /** The caller fills this with a value, or NaN, for each gate with echo. */
  readonly values: Float32Array;
  readonly #layout: WeakRef<EchoSlots>;
  readonly #kernels: Kernels;
  readonly #buffer: ArrayBuffer;
  readonly #at: Record<ArrayName, number>;
  readonly #slotCount: number;
  readonly #grids: Record<'mid' | 'wide', { cellCount: number; windowCells: number }>;

  /** The layout is copied to the kernels once, and stays until another is held. */
  static hold(layout: EchoSlots): EchoWindows {
    if (!held || held.#layout.deref() !== layout) held = new EchoWindows(layout);
    return held;
  }

  private constructor(layout: EchoSlots) {
    const { slots, left, right, slotCount, mid, wide } = layout;
    const { buffer, exports, addresses: at } = claimWorkspace(listSizesBytes(layout));
    const copy = (indexes: Int32Array, address: number): void => new Int32Array(buffer, address).set(indexes);
    copy(slots, at.slots);
    copy(left, at.left);
    copy(right, at.right);
    for (const name of ['mid', 'wide'] as const) {
      copy(layout[name].cellOf, at[`${name}CellOf`]);
      copy(layout[name].windows, at[`${name}Windows`]);
    }
    new Float32Array(buffer, at.bySlot, slotCount).fill(Number.NaN);
    this.values = new Float32Array(buffer, at.values, slots.length);
    this.#layout = new WeakRef(layout);
    this.#kernels = exports as Kernels;
    this.#buffer = buffer;
    this.#at = at;
    this.#slotCount = slotCount;
    this.#grids = { mid: describeGrid(mid), wide: describeGrid(wide) };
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
      averageNear(at.measured, at.slots, at.left, at.right, at.totals, this.#slotCount, ...rest);
      return { means: this.#view(at.means), counts: this.#view(at.counts) };
    }
    const { cellCount, windowCells } = this.#grids[window];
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

  /** The number of values in each window, as a share of `windowGates`. */
  computeShares(window: EchoWindow, windowGates: ArrayLike<number>): Float32Array {
    const { means: divisors, counts } = this.average(window);
    divisors.set(windowGates);
    this.#kernels.divideFloats(counts.byteOffset, divisors.byteOffset, counts.length);
    return counts;
  }

  /** Rounds one of this object's results to new codes from 1, which is `low`, to 255. NaN becomes 0. */
  encode({ byteOffset, length }: Float32Array, low: number, codesPerUnit: number): Uint8Array {
    this.#kernels.encodeFloats(byteOffset, low, codesPerUnit, this.#at.totals, length);
    return new Uint8Array(this.#buffer, this.#at.totals, length).slice();
  }

  #view(address: number, count = this.values.length): Float32Array {
    return new Float32Array(this.#buffer, address, count);
  }
}

function describeGrid({ windows, windowCells }: EchoCells): { cellCount: number; windowCells: number } {
  return { cellCount: windows.length / windowCells, windowCells };
}

type ArrayName =
  | 'slots'
  | 'left'
  | 'right'
  | 'values'
  | 'measured'
  | 'means'
  | 'counts'
  | 'bySlot'
  | 'totals'
  | `${'mid' | 'wide'}${'CellOf' | 'Windows'}`;

function listSizesBytes({ slots, slotCount, mid, wide }: EchoSlots): Record<ArrayName, number> {
  // There is at most one cell more than there are gates.
  const byGate = 4 * (slots.length + 1);
  return {
    ...{ slots: byGate, left: byGate, right: byGate, midCellOf: byGate, wideCellOf: byGate },
    ...{ values: byGate, measured: byGate, means: byGate, counts: byGate },
    midWindows: mid.windows.byteLength,
    wideWindows: wide.windows.byteLength,
    bySlot: 4 * slotCount,
    totals: 8 * slotCount,
  };
}
