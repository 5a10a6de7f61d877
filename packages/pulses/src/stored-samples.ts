import { type Dwell, InputError, type Source } from '@echosift/core';
import { SAMPLE_TYPE_BYTES, type SampleSpacing, type SampleType, sampleDecoder } from '@echosift/kernels';
import type { PulseSetup, SampleStore } from './pulse.ts';

/** How the samples of one pulse lie, from its `position` on. */
export interface SampleLayout extends SampleSpacing {
  readonly bigEndian: boolean;
  /** Where the first gate's I lies for H, and then for V. */
  readonly channelBytes: readonly number[];
  readonly sizeBytes: number;
}

/** Pulses are read in batches that stay in the processor's cache until they are decoded. */
const BATCH_BYTES = 192 * 1024;

/** The commonest layout: pairs of I and Q, all of H and then all of V, each after its samples of the burst. */
export function channelAfterChannel(
  type: SampleType,
  counts: { readonly channels: number; readonly gates: number; readonly burstGates: number },
  bigEndian = false,
): SampleLayout {
  const quadratureBytes = SAMPLE_TYPE_BYTES[type];
  const gateBytes = 2 * quadratureBytes;
  const oneChannelBytes = (counts.burstGates + counts.gates) * gateBytes;
  const channelBytes = Array.from(
    { length: counts.channels },
    (_, channel) => channel * oneChannelBytes + counts.burstGates * gateBytes,
  );
  const sizeBytes = counts.channels * oneChannelBytes;
  return { type, gateBytes, quadratureBytes, bigEndian, channelBytes, sizeBytes };
}

/** Samples that lie in the file itself. A pulse's position is the byte at which they start. */
export function storedSamples(source: Source, layout: SampleLayout): SampleStore {
  const { sizeBytes } = layout;
  return {
    load({ positions, scales, biases }, dwell, scratch): void {
      const decodePulse = pulseDecoder(layout, dwell);
      const batch = scratch.bytes(Math.max(BATCH_BYTES, sizeBytes));
      for (let pulse = 0; pulse < positions.length; ) {
        const start = positions[pulse];
        let end = pulse + 1;
        while (positions[end] + sizeBytes - start <= batch.length) end++;
        const wanted = batch.subarray(0, positions[end - 1] + sizeBytes - start);
        if (source.readInto(start, wanted) < wanted.length)
          throw new InputError(source.name, 'became shorter while it was read', `byte ${start}`);
        for (; pulse < end; pulse++)
          decodePulse(batch.byteOffset + positions[pulse] - start, pulse, scales[pulse], biases[pulse]);
      }
    },
  };
}

/** The samples of the burst, which lie just before the first gate of the first channel. */
export function storedBurst(source: Source, layout: SampleLayout, gateCount: number): PulseSetup['burst'] {
  if (gateCount === 0) return undefined;
  const channelBytes = [layout.channelBytes[0] - gateCount * layout.gateBytes];
  return { gateCount, store: storedSamples(source, { ...layout, channelBytes }) };
}

type PulseDecoder = (address: number, pulse: number, scale: number, bias: number) => void;

function pulseDecoder(layout: SampleLayout, { h, v, gateCount }: Dwell): PulseDecoder {
  const decode = sampleDecoder(layout);
  const planes = (v ? [h, v] : [h]).map(({ i, q }) => ({ i: i.byteOffset, q: q.byteOffset }));
  return (address, pulse, scale, bias) => {
    if (layout.bigEndian)
      swapBytes(Buffer.from(h.i.buffer, address, layout.sizeBytes), SAMPLE_TYPE_BYTES[layout.type]);
    const rowBytes = Float32Array.BYTES_PER_ELEMENT * pulse * gateCount;
    for (let channel = 0; channel < planes.length; channel++) {
      const { i, q } = planes[channel];
      decode(address + layout.channelBytes[channel], gateCount, scale, bias, i + rowBytes, q + rowBytes);
    }
  };
}

function swapBytes(bytes: Buffer, wordBytes: number): void {
  if (wordBytes === 2) bytes.swap16();
  if (wordBytes === 4) bytes.swap32();
  if (wordBytes === 8) bytes.swap64();
}
