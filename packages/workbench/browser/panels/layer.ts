import { type Colouring, packColour } from '@echosift/drawing/browser/paint';
import { colourIndex } from '@echosift/drawing/scales';
import type { Layer } from '../../src/protocol/answers.ts';
import { toWords } from '../format.ts';

const decode = ({ least, step }: Layer, code: number): number => least + (code - 1) * step;

export function colourLayer(layer: Layer): Colouring {
  const { codes, classes = [], scale } = layer;
  const pixelByCode = new Int32Array(2 ** (8 * codes.BYTES_PER_ELEMENT));
  for (const { code, colour } of classes) pixelByCode[code] = packColour(colour);
  if (scale) {
    const palette = scale.palette.map(packColour);
    for (let code = 1; code < pixelByCode.length; code++)
      pixelByCode[code] = palette[colourIndex(scale, decode(layer, code))];
  }
  return { codes, pixelByCode };
}

/** Empty at a gate without a value. */
export function readLayer(layer: Layer, gate: number): string {
  const { codes, classes, scale, unit } = layer;
  if (!scale) return toWords(classes?.find(({ code }) => code === codes[gate])?.name ?? '');
  const decimals = Math.max(0, Math.min(6, 2 - Math.floor(Math.log10(scale.greatest - scale.least))));
  return codes[gate] ? `${decode(layer, codes[gate]).toFixed(decimals)} ${unit}` : '';
}
