import type { IqChannel } from '@echosift/core';
import type { IwrfEncoding } from './layout.ts';

export interface Scaling {
  readonly scale: number;
  readonly bias: number;
}

interface Encoder {
  /** For samples whose I and Q reach `peak`. */
  scaling(peak: number): Scaling;
  /** Writes samples `from` to `to` of a channel, starting at byte `at`. */
  write(view: DataView, at: number, channel: IqChannel, from: number, to: number, scaling: Scaling): void;
}

const INT16_MAX = 32_767;
const INT32_MAX = 2 ** 31 - 256;
/** With 16 bits, this spans 262 dB. */
const DB_STEP = 1 / 250;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The nearest of Vaisala's 16-bit floats, for a value within ±2. */
export function vaisalaCode(value: number): number {
  const steps = Math.round(value * 2 ** 24);
  if (steps >= -2048 && steps < 2048) return steps & 0xfff;
  float[0] = value;
  // Two's complement runs on without a break from one exponent to the next, so rounding may carry.
  const magnitude = (((floatBits[0] & 0x7fffffff) + 0x800) >> 12) - (113 << 11);
  if (value > 0) return ((magnitude >> 11) << 12) | (magnitude & 0x7ff);
  return (((magnitude - 1) >> 11) << 12) | 0x800 | (-magnitude & 0x7ff);
}

/** A whole ten of decibels, so that it seldom changes from ray to ray. */
export function saturationDb(peak: number): number {
  return 10 * Math.ceil(2 * Math.log10(peak));
}

export const ENCODERS: Readonly<Record<IwrfEncoding, Encoder>> = {
  float32: {
    scaling: () => ({ scale: 1, bias: 0 }),
    write(view, at, { i, q }, from, to): void {
      for (let sample = from; sample < to; sample++, at += 8) {
        view.setFloat32(at, i[sample], true);
        view.setFloat32(at + 4, q[sample], true);
      }
    },
  },
  int16: {
    scaling: (peak) => ({ scale: Math.fround(peak / INT16_MAX), bias: 0 }),
    write(view, at, { i, q }, from, to, { scale }): void {
      for (let sample = from; sample < to; sample++, at += 4) {
        view.setInt16(at, Math.round(i[sample] / scale), true);
        view.setInt16(at + 2, Math.round(q[sample] / scale), true);
      }
    },
  },
  int32: {
    scaling: (peak) => ({ scale: Math.fround(peak / INT32_MAX), bias: 0 }),
    write(view, at, { i, q }, from, to, { scale }): void {
      for (let sample = from; sample < to; sample++, at += 8) {
        view.setInt32(at, Math.round(i[sample] / scale), true);
        view.setInt32(at + 4, Math.round(q[sample] / scale), true);
      }
    },
  },
  'db-phase': {
    scaling: (peak) => ({ scale: Math.fround(DB_STEP), bias: saturationDb(2 * peak) - 130 }),
    write(view, at, { i, q }, from, to, { scale, bias }): void {
      for (let sample = from; sample < to; sample++, at += 4) {
        const powerDb = (10 / Math.LN10) * Math.log(i[sample] * i[sample] + q[sample] * q[sample]);
        view.setInt16(at, Math.max(-INT16_MAX, Math.round((powerDb - bias) / scale)), true);
        view.setInt16(at + 2, Math.round((Math.atan2(q[sample], i[sample]) / Math.PI) * INT16_MAX), true);
      }
    },
  },
  vaisala16: {
    scaling: (peak) => ({ scale: 10 ** (saturationDb(peak) / 20), bias: 0 }),
    write(view, at, { i, q }, from, to, { scale }): void {
      const gain = 1 / scale;
      for (let sample = from; sample < to; sample++, at += 4) {
        view.setUint16(at, vaisalaCode(i[sample] * gain), true);
        view.setUint16(at + 2, vaisalaCode(q[sample] * gain), true);
      }
    },
  },
};

/** The largest I or Q; 1 when all are zero. */
export function findPeak(channels: readonly IqChannel[]): number {
  let peak = 0;
  for (const plane of channels.flatMap(({ i, q }) => [i, q])) {
    for (let sample = 0; sample < plane.length; sample++) {
      const size = Math.abs(plane[sample]);
      if (size > peak) peak = size;
    }
  }
  return peak || 1;
}
