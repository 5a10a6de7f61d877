import type { ColourAt } from '@echosift/drawing/browser/paint';
import { colourIndex } from '@echosift/drawing/scales';
import type { Layer } from '../../src/protocol/answers.ts';
import { toWords } from '../format.ts';

const decode = ({ least, step }: Layer, code: number): number => least + (code - 1) * step;

export function colourLayer(layer: Layer): ColourAt {
  const { codes, classes, scale } = layer;
  if (scale)
    return (gate) =>
      codes[gate] === 0 ? undefined : scale.palette[colourIndex(scale, decode(layer, codes[gate]))];
  const byCode = Array.from(
    { length: 256 },
    (_, code) => classes?.find((each) => each.code === code)?.colour,
  );
  return (gate) => byCode[codes[gate]];
}

/** Empty at a gate without a value. */
export function readLayer(layer: Layer, gate: number): string {
  const { codes, classes, scale, unit } = layer;
  if (!scale) return toWords(classes?.find(({ code }) => code === codes[gate])?.name ?? '');
  const decimals = Math.max(0, Math.min(6, 2 - Math.floor(Math.log10(scale.greatest - scale.least))));
  return codes[gate] ? `${decode(layer, codes[gate]).toFixed(decimals)} ${unit}` : '';
}
