import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import type { Field } from '@echosift/core';
import { classColours, colourScale } from '@echosift/drawing';
import type { Layer } from './shown-sweep.ts';

type Rounding = Pick<Layer, 'least' | 'step'> & { readonly levels: number };

const CLASS_ROUNDING: Rounding = { least: 0, step: 1, levels: 255 };
const SCORE_ROUNDING: Rounding = { least: 0, step: 0.01, levels: 101 };
/** With steps that are powers of ten, this gives 0.1 dBZ, 0.01 dB of ZDR and 0.001 of rhoHV. */
const LEAST_LEVELS = 600;

/** `gates` are the indexes of those with echo. The others are left out, which keeps the page small. */
export function packField(name: string, field: Field, gates: Int32Array): Promise<Layer> {
  if (field.classes)
    return pack(name, field, gates, CLASS_ROUNDING, { classes: classColours(field.classes) });
  return pack(name, field, gates, roundingOf(field.values, gates), { scale: colourScale(name, field) });
}

export function packScore(name: string, field: Field, gates: Int32Array): Promise<Layer> {
  return pack(name, field, gates, SCORE_ROUNDING, {});
}

function roundingOf(values: Float32Array, gates: Int32Array): Rounding {
  let [lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let at = 0; at < gates.length; at++) {
    const value = values[gates[at]];
    if (!Number.isFinite(value)) continue;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  if (lowest > highest) return SCORE_ROUNDING;
  const span = highest - lowest || Math.abs(highest) || 1;
  const step = 10 ** Math.floor(Math.log10(span / LEAST_LEVELS));
  return { least: step * Math.floor(lowest / step), step, levels: Math.ceil(span / step) + 2 };
}

async function pack(
  name: string,
  { values, unit }: Field,
  gates: Int32Array,
  { least, step, levels }: Rounding,
  look: Pick<Layer, 'classes' | 'scale'>,
): Promise<Layer> {
  const isWide = levels > 255;
  const bytes = new Uint8Array(values.length * (isWide ? 2 : 1));
  const perStep = 1 / step;
  for (let at = 0; at < gates.length; at++) {
    const gate = gates[at];
    // NaN and infinity become 0.
    const code = ((values[gate] - least) * perStep + 1.5) | 0;
    bytes[gate] = code;
    if (isWide) bytes[values.length + gate] = code >> 8;
  }
  const deflated = await promisify(deflate)(bytes, { strategy: constants.Z_RLE, chunkSize: 1 << 18 });
  return { name, unit: unit === '1' ? '' : unit, least, step, codes: deflated.toString('base64'), ...look };
}
