import { FUZZY_STRIDE_GATES, type FuzzyKernels, fuzzyKernels, type Scratch } from '@echosift/kernels';
import type { Condition } from '../language/rule-set.ts';

/** Large enough that calls cost little, and small enough that the planes stay in the cache. */
export const BLOCK_GATES = 4096;

/** Room for one number on each gate of a block, in the kernels' memory. */
export interface Plane {
  readonly values: Float32Array;
  readonly at: number;
}

/** A piece of work on whatever gates the block holds when it is called. */
export type Pass = () => void;

/** The gates that are being classified, a few thousand at a time. */
export class Block {
  readonly kernels: FuzzyKernels = fuzzyKernels();
  readonly scratch: Scratch;
  /** For the inputs that the sweep has. */
  readonly inputs: ReadonlyMap<string, Plane>;
  /** Where the conditions last given to `mark` hold. */
  readonly mask: Plane;
  gateCount = 0;
  /** What the kernels work on: the gates, rounded up to their stride. */
  sizeBytes = 0;
  private readonly everywhere: Plane;
  private readonly nothing: Plane;

  constructor(scratch: Scratch, inputs: Iterable<string>) {
    this.scratch = scratch;
    this.inputs = new Map([...inputs].map((name) => [name, this.plane()]));
    this.mask = this.plane();
    this.nothing = this.plane();
    this.nothing.values.fill(Number.NaN);
    this.everywhere = this.plane();
    new Int32Array(this.everywhere.values.buffer, this.everywhere.at, BLOCK_GATES).fill(-1);
  }

  plane(): Plane {
    const values = this.scratch.floats(BLOCK_GATES);
    return { values, at: values.byteOffset };
  }

  /** All missing for an input that the sweep lacks. */
  input(name: string): Plane {
    return this.inputs.get(name) ?? this.nothing;
  }

  resize(gateCount: number): void {
    this.gateCount = gateCount;
    this.sizeBytes =
      Math.ceil(gateCount / FUZZY_STRIDE_GATES) * FUZZY_STRIDE_GATES * Float32Array.BYTES_PER_ELEMENT;
  }

  /** Sets `mask` where all the conditions hold. False when that is nowhere, and `mask` is then of no use. */
  mark(conditions: readonly Condition[]): boolean {
    let within = this.everywhere;
    for (const { input, low, high, orMissing } of conditions) {
      const { at } = this.input(input);
      if (!this.kernels.fuzzyMark(at, low, high, orMissing, within.at, this.mask.at, this.sizeBytes))
        return false;
      within = this.mask;
    }
    return true;
  }

  fillMarked({ at }: Plane, value: number): void {
    this.kernels.fuzzyFillWhere(this.mask.at, value, at, this.sizeBytes);
  }

  copy(from: Plane, to: Plane): void {
    to.values.set(from.values);
  }

  /** The highest of some planes at each gate; missing where all are. */
  highest(planes: readonly Plane[], out: Plane): void {
    this.copy(planes[0] ?? this.nothing, out);
    for (let index = 1; index < planes.length; index++)
      this.kernels.fuzzyRaise(planes[index].at, out.at, this.sizeBytes);
  }
}
