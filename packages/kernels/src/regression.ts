import type { PulseShape } from './covariances.ts';
import { kernelExports } from './instance.ts';
import type { Scratch } from './scratch.ts';

type Kernels = Record<
  'addProduct' | 'gatherGates' | 'scatterGates',
  (...addressesAndSizes: number[]) => void
>;

const STRIDE_GATES = 16;

/** Some gates of a dwell, which the kernels work on side by side. Every plane is in the kernels' memory. */
export class GateSelection {
  /** The length of a packed row: the gates, then zeros. */
  readonly stride: number;
  private readonly scratch: Scratch;
  private readonly shape: PulseShape;
  private readonly list: Int32Array;

  constructor(scratch: Scratch, shape: PulseShape, gates: ArrayLike<number>) {
    const { buffer, byteOffset } = scratch.floats(gates.length);
    this.list = new Int32Array(buffer, byteOffset, gates.length);
    this.list.set(gates);
    this.stride = STRIDE_GATES * Math.ceil(gates.length / STRIDE_GATES);
    this.scratch = scratch;
    this.shape = shape;
  }

  /** One packed row for each pulse, times its weight. */
  gather(plane: Float32Array, weights: Float32Array): Float32Array {
    const { scratch, shape, list, stride } = this;
    const packed = scratch.floats(shape.pulseCount * stride);
    kernelExports<Kernels>().gatherGates(
      plane.byteOffset,
      4 * shape.gateCount,
      list.byteOffset,
      list.byteLength,
      scratch.hold(weights).byteOffset,
      packed.byteOffset,
      4 * stride,
      shape.pulseCount,
    );
    return packed;
  }

  scatter(packed: Float32Array, plane: Float32Array): void {
    const { shape, list, stride } = this;
    kernelExports<Kernels>().scatterGates(
      plane.byteOffset,
      4 * shape.gateCount,
      list.byteOffset,
      list.byteLength,
      packed.byteOffset,
      4 * stride,
      shape.pulseCount,
    );
  }

  zeros(rowCount: number): Float32Array {
    return this.scratch.floats(rowCount * this.stride).fill(0);
  }

  /** `out += matrix · rows`, both packed. The matrix lies row by row. Returns `out`. */
  addProduct(matrix: Float32Array, rows: Float32Array, out: Float32Array): Float32Array {
    const { scratch, stride } = this;
    kernelExports<Kernels>().addProduct(
      scratch.hold(matrix).byteOffset,
      rows.byteOffset,
      out.byteOffset,
      out.length / stride,
      rows.length / stride,
      4 * stride,
    );
    return out;
  }
}
