import { kernelExports } from './instance.ts';

/** Types that can lie in any order. The others come only as pairs: I then Q, or power then phase. */
const PLAIN_SAMPLE_TYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'float32', 'float64'] as const;

export type SampleType = (typeof PLAIN_SAMPLE_TYPES)[number] | 'vaisala16' | 'db-phase';

/** Of one number: half a sample. */
export const SAMPLE_TYPE_BYTES: Readonly<Record<SampleType, number>> = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  float32: 4,
  float64: 8,
  vaisala16: 2,
  'db-phase': 2,
};

/** How one channel's little-endian samples lie. */
export interface SampleSpacing {
  readonly type: SampleType;
  /** From one gate to the next. */
  readonly gateBytes: number;
  /** From a gate's I to its Q. Negative when Q comes first. */
  readonly quadratureBytes: number;
}

/** Turns `count` gates into `code * scale + bias`. `from`, `i` and `q` are addresses in the kernels' memory. */
export type SampleDecoder = (
  from: number,
  count: number,
  scale: number,
  bias: number,
  i: number,
  q: number,
) => void;

interface SampleKernels {
  samplesInt16: SampleDecoder;
  samplesFloat32: SampleDecoder;
  samplesVaisala16: SampleDecoder;
  samplesDbPhase: SampleDecoder;
  samplesStrided(
    type: number,
    from: number,
    strideBytes: number,
    count: number,
    scale: number,
    bias: number,
    to: number,
  ): void;
}

export function sampleDecoder({ type, gateBytes, quadratureBytes }: SampleSpacing): SampleDecoder {
  const kernels = kernelExports<SampleKernels>();
  if (type === 'vaisala16') return kernels.samplesVaisala16;
  if (type === 'db-phase') return kernels.samplesDbPhase;
  const inPairs = quadratureBytes === SAMPLE_TYPE_BYTES[type] && gateBytes === 2 * quadratureBytes;
  if (inPairs && type === 'int16') return kernels.samplesInt16;
  if (inPairs && type === 'float32') return kernels.samplesFloat32;
  const typeCode = PLAIN_SAMPLE_TYPES.indexOf(type);
  return (from, count, scale, bias, i, q) => {
    kernels.samplesStrided(typeCode, from, gateBytes, count, scale, bias, i);
    kernels.samplesStrided(typeCode, from + quadratureBytes, gateBytes, count, scale, bias, q);
  };
}
