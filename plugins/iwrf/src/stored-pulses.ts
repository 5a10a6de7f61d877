import type { Dwell, IqChannel } from '@echosift/core';
import { type IwrfEncoding, SENT } from './layout.ts';

export interface WriteOptions {
  readonly encoding?: IwrfEncoding;
  /** For alternating H and V: a co-polar and a cross-polar receiver (the default), or one for H and one for V. */
  readonly receivers?: 'co-cross' | 'fixed';
  /** Writes a magnetron's file. Each pulse, counted from the file's first, is turned by this phase and states it. */
  readonly burstPhaseDeg?: (pulse: number) => number;
}

/** One pulse of a dwell, as the file holds it. */
export interface StoredPulse {
  /** From the middle of the dwell. */
  readonly delayS: number;
  readonly sincePreviousS: number;
  readonly untilNextS: number;
  readonly polarisation: number;
  readonly burstPhaseDeg: number;
  readonly channels: readonly IqChannel[];
}

/** A dwell has no cross-polar samples, so with alternating H and V that channel is written as zeros. */
export function listStoredPulses(dwell: Dwell, firstCounter: number, options: WriteOptions): StoredPulse[] {
  const { gateCount, h, v, vDelayS } = dwell;
  const length = vDelayS ? 2 * dwell.pulseCount : dwell.pulseCount;
  const prtS = vDelayS ? Math.abs(vDelayS) : dwell.prtS;
  const prtsS = dwell.staggeredPrtsS ?? [prtS, prtS];
  const silence = { i: new Float32Array(gateCount), q: new Float32Array(gateCount) };
  return Array.from({ length }, (_, pulse) => {
    const burstPhaseDeg = options.burstPhaseDeg?.(firstCounter + pulse) ?? 0;
    const start = (vDelayS ? pulse >> 1 : pulse) * gateCount;
    const takeRow = ({ i, q }: IqChannel): IqChannel =>
      rotate(i.subarray(start, start + gateCount), q.subarray(start, start + gateCount), burstPhaseDeg);
    const timing = {
      delayS: (pulse - (length - 1) / 2) * prtS + (pulse % 2 ? prtsS[0] - prtS : 0),
      sincePreviousS: prtsS[1 - (pulse % 2)],
      untilNextS: prtsS[pulse % 2],
      burstPhaseDeg,
    };
    if (!v) return { ...timing, polarisation: SENT.h, channels: [takeRow(h)] };
    if (!vDelayS) return { ...timing, polarisation: SENT.together, channels: [takeRow(h), takeRow(v)] };
    if (pulse % 2 === (vDelayS > 0 ? 0 : 1))
      return { ...timing, polarisation: SENT.h, channels: [takeRow(h), silence] };
    const channels = options.receivers === 'fixed' ? [silence, takeRow(v)] : [takeRow(v), silence];
    return { ...timing, polarisation: SENT.v, channels };
  });
}

function rotate(i: Float32Array, q: Float32Array, phaseDeg: number): IqChannel {
  if (phaseDeg === 0) return { i, q };
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((phaseDeg * Math.PI) / 180));
  return {
    i: i.map((real, gate) => real * cos - q[gate] * sin),
    q: q.map((imaginary, gate) => imaginary * cos + i[gate] * sin),
  };
}
