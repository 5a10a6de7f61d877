import { type Field, STANDARD_FIELDS } from '@echosift/model';
import { nice } from 'd3-array';
import { interpolateRgbBasis } from 'd3-interpolate';
import {
  interpolateCividis,
  interpolatePuOr,
  interpolateRdBu,
  interpolateRdYlBu,
  interpolateViridis,
  interpolateYlGnBu,
} from 'd3-scale-chromatic';
import { parseColour, type Rgb } from './colours.ts';

export const PALETTE_SIZE = 128;

export interface ColourScale {
  readonly least: number;
  readonly greatest: number;
  /** From `least` to `greatest`. Values beyond take the colours at the ends. */
  readonly palette: readonly Rgb[];
}

type Ramp = (share: number) => string;

// Each ramp is safe for the colour-blind: its lightness changes one way, or both ways from a light middle.
// Reflectivity starts pale, so that noise is faint, and darkens through distinct hues.
const REFLECTIVITY: Ramp = interpolateRgbBasis(
  '#f1f2f4 #e6eaef #d5e1ec #aed3ea #6fc4d0 #5fb585 #a3a430 #d2741c #c22a35 #7d1877 #1c0c38'.split(' '),
);
const BLUE_TO_RED: Ramp = (share) => interpolateRdBu(1 - share);
const aroundZero =
  (ramp: Ramp, least: number, greatest: number): Ramp =>
  (share) => {
    const value = least + share * (greatest - least);
    return ramp(0.5 + value / (value < 0 ? -2 * least : 2 * greatest));
  };

interface FieldStyle {
  readonly name?: RegExp;
  readonly unit?: string;
  readonly title?: string;
  readonly ramp: Ramp;
  readonly range?: readonly [number, number];
}

const FIELD_STYLES: readonly FieldStyle[] = [
  { name: /^DB[ZT]H_CLEAN$/, title: 'Reflectivity, cleaned', ramp: REFLECTIVITY, range: [-10, 60] },
  { name: /^DB[ZT][HV]/, ramp: REFLECTIVITY, range: [-10, 60] },
  {
    name: /^U?ZDR/,
    title: 'Differential reflectivity',
    ramp: aroundZero((share) => interpolateRdYlBu(1 - share), -4, 6),
    range: [-4, 6],
  },
  {
    name: /^U?RHOHV/,
    title: 'Correlation coefficient',
    ramp: (share) => interpolateYlGnBu(0.05 + 0.9 * share ** 1.5),
    range: [0.6, 1],
  },
  {
    unit: 'deg/km',
    title: 'Specific differential phase',
    ramp: interpolatePuOr,
    range: [-6, 6],
  },
  { name: /^QIND$/, ramp: interpolateViridis, range: [0, 1] },
  { name: /^U?VRAD/, ramp: BLUE_TO_RED },
  { unit: 'deg', ramp: interpolateCividis },
];

const OUTLIER_SHARE = 0.01;
const MAX_SAMPLES = 20_000;

function chooseStyle(name: string, { unit }: Field): FieldStyle {
  const fits = (style: FieldStyle): boolean => style.name?.test(name) ?? style.unit === unit;
  return FIELD_STYLES.find(fits) ?? { ramp: interpolateViridis };
}

/** What to call a field above its panel. */
export function fieldTitle(name: string, field: Field): string {
  return chooseStyle(name, field).title ?? STANDARD_FIELDS[name]?.description ?? field.description ?? name;
}

/** Known quantities have a fixed scale, so that scans can be compared. Others fit their values. */
export function colourScale(name: string, field: Field, range?: readonly [number, number]): ColourScale {
  const style = chooseStyle(name, field);
  const [least, greatest] = range ?? style.range ?? fitRange(field.values, style.ramp === BLUE_TO_RED);
  const palette = Array.from({ length: PALETTE_SIZE }, (_, index) =>
    parseColour(style.ramp((index + 0.5) / PALETTE_SIZE)),
  );
  return { least, greatest, palette };
}

export function colourIndex({ least, greatest }: ColourScale, value: number): number {
  return Math.max(
    0,
    Math.min(PALETTE_SIZE - 1, Math.floor(((value - least) / (greatest - least)) * PALETTE_SIZE)),
  );
}

function fitRange(values: Float32Array, isSymmetric: boolean): [number, number] {
  const finite = values.filter(Number.isFinite);
  const stride = Math.ceil(finite.length / MAX_SAMPLES);
  const sorted = finite.filter((_, index) => index % stride === 0).sort();
  const spare = Math.floor(sorted.length * OUTLIER_SHARE);
  const [low = 0, high = 1] = [sorted[spare], sorted.at(-1 - spare)];
  const reach = Math.max(Math.abs(low), Math.abs(high)) || 1;
  if (isSymmetric) return nice(-reach, reach, 5);
  return high > low ? nice(low, high, 5) : [low - reach, low + reach];
}
