import { type Dwell, defineStep, type IqChannel, port, quantile } from '@echosift/core';
import type { Scratch } from '@echosift/kernels';
import * as z from 'zod';
import { changeDwells, copyChannels, listChannels } from '../change-dwells.ts';

/** Fewer gates cannot tell an offset from a steady target. */
const MIN_GATES = 32;
const SAMPLED_GATES = 100;
/** An offset is subtracted when it stands this many standard errors from zero. */
const MIN_STANDARD_ERRORS = 7;
/** The standard error of a median is this many interquartile ranges over √n, for Gaussian values. */
const ERROR_PER_IQR = 0.93;

type Offset = readonly [i: number, q: number];

export const dcOffset = defineStep({
  name: 'iq/dc-offset',
  description: "Subtracts the receiver's DC offset: the constant that all gates of a ray share.",
  example: `
dc-offset: { use: iq/dc-offset, in: { scan: read } }
moments: { use: moments/pulse-pair, in: { scan: dc-offset } }`,
  options: z.strictObject({}),
  inputs: { scan: port.scan() },
  outputs: { scan: port.scan() },
  run({ scan }, _options, { note }) {
    if (!scan.iq) return { scan };
    // A pipeline reads each ray more than once.
    const offsetsByRay: (Offset | undefined)[][] = [];
    const subtract = (dwell: Dwell, ray: number, scratch: Scratch): Dwell => {
      offsetsByRay[ray] ??= listChannels(dwell).map((channel) => findOffset(dwell, channel));
      if (offsetsByRay[ray].every((offset) => !offset)) return dwell;
      note('the samples have a DC offset, which is subtracted');
      const channels = copyChannels(scratch, dwell);
      for (const [index, { i, q }] of channels.entries()) {
        const [offsetI, offsetQ] = offsetsByRay[ray][index] ?? [0, 0];
        for (let at = 0; at < i.length; at++) {
          i[at] -= offsetI;
          q[at] -= offsetQ;
        }
      }
      return { ...dwell, h: channels[0], v: channels[1] };
    };
    return { scan: changeDwells(scan, scan.iq, subtract) };
  },
});

/** Echo has another phase at each gate, so the median over the gates of their mean sample is the offset. */
function findOffset({ pulseCount, gateCount }: Dwell, samples: IqChannel): Offset | undefined {
  const step = Math.ceil(gateCount / SAMPLED_GATES);
  const parts = [samples.i, samples.q].map((plane) => {
    const means = new Float64Array(Math.ceil(gateCount / step));
    for (let start = 0; start < plane.length; start += gateCount)
      for (let index = 0; index < means.length; index++)
        means[index] += plane[start + index * step] / pulseCount;
    return means.filter(Number.isFinite);
  });
  if (parts[0].length < MIN_GATES) return undefined;
  const [i, q] = parts.map((means) => quantile(means, 0.5));
  const spread = Math.max(...parts.map((means) => quantile(means, 0.75) - quantile(means, 0.25)));
  const error = (ERROR_PER_IQR * spread) / Math.sqrt(parts[0].length);
  return Math.hypot(i, q) > MIN_STANDARD_ERRORS * error ? [i, q] : undefined;
}
