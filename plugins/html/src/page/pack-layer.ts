import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import { classCodes, type Field } from '@echosift/core';
import { assignClassColours, colourScale } from '@echosift/drawing';
import type { Layer } from './shown-sweep.ts';

type Rounding = Pick<Layer, 'least' | 'step'> & { readonly levels: number };

const SCORE_ROUNDING: Rounding = { least: 0, step: 0.01, levels: 101 };
/** With steps that are powers of ten, this gives 0.1 dBZ, 0.01 dB of ZDR and 0.001 of rhoHV. */
const MIN_LEVELS = 600;
/** A few wild values, as raw K_DP has, make the step no coarser than this while two bytes can hold them. */
const COARSEST_STEP = 0.1;
const MAX_LEVELS = 65_000;

/** `gates` are the indexes of those with echo. Numbers elsewhere are left out, which keeps the page small. */
export async function packField(name: string, field: Field, gates: Int32Array): Promise<Layer> {
  if (!field.classes)
    return pack(name, field, gates, roundingOf(field.values, gates), colourScale(name, field));
  const classes = assignClassColours(field.classes);
  return { name, unit: '', least: 0, step: 1, codes: await deflated(classCodes(field)), classes };
}

export function packScore(name: string, field: Field, gates: Int32Array): Promise<Layer> {
  return pack(name, field, gates, SCORE_ROUNDING);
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
  const wanted = Math.min(COARSEST_STEP, 10 ** Math.floor(Math.log10(span / MIN_LEVELS)));
  const step = Math.max(wanted, 10 ** Math.ceil(Math.log10(span / MAX_LEVELS)));
  return { least: step * Math.floor(lowest / step), step, levels: Math.ceil(span / step) + 2 };
}

async function pack(
  name: string,
  { values, unit }: Field,
  gates: Int32Array,
  { least, step, levels }: Rounding,
  scale?: Layer['scale'],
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
  return { name, unit: unit === '1' ? '' : unit, least, step, codes: await deflated(bytes), scale };
}

async function deflated(bytes: Uint8Array): Promise<string> {
  return (await promisify(deflate)(bytes, { strategy: constants.Z_RLE, chunkSize: 1 << 18 })).toString(
    'base64',
  );
}
