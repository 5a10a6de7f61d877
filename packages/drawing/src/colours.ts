import type { EchoClass } from '@echosift/model';

export type Rgb = readonly [red: number, green: number, blue: number];

export interface ClassColour extends EchoClass {
  readonly colour: Rgb;
}

// Okabe and Ito's colour-blind-safe palette. Kept classes get cool colours and removed classes warm ones.
// The yellow is muted, because it is used for noise, which covers large areas.
const KEPT = ['#56b4e9', '#009e73', '#0072b2', '#332288'];
const REMOVED = ['#d55e00', '#e6d8a8', '#000000', '#cc79a7', '#e69f00', '#882255', '#999933'];
/** The usual kinds of removed echo look the same in every pipeline. */
const COLOURS_BY_NAME = new Map([
  ['ground_clutter', '#d55e00'],
  ['sea_clutter', '#882255'],
  ['biological', '#e69f00'],
  ['interference', '#cc79a7'],
  ['noise', '#e6d8a8'],
  ['not_weather', '#777777'],
]);

/** Echo that no class was given to. */
export const UNCLASSIFIED_COLOUR: Rgb = [214, 214, 214];

/** Of two verdicts on a gate: neither removes it, only the second, only the first, both. Agreement recedes. */
export const OUTCOME_COLOURS: readonly Rgb[] = [
  [213, 228, 240],
  [204, 51, 17],
  [0, 90, 181],
  [150, 150, 150],
];

/** The outcomes when the first verdict is that of the labels. */
export const ERROR_NAMES: readonly string[] = [
  'weather kept',
  'weather lost',
  'clutter missed',
  'clutter found',
];

/** Reads `#rrggbb` and `rgb(r, g, b)`. */
export function parseColour(css: string): Rgb {
  const [red, green, blue] = css.startsWith('#')
    ? [1, 3, 5].map((start) => Number.parseInt(css.slice(start, start + 2), 16))
    : css.split(/\D+/).slice(1).map(Number);
  return [red, green, blue];
}

export function assignClassColours(classes: readonly EchoClass[]): ClassColour[] {
  const findOwn = ({ name, removed }: EchoClass): string | undefined =>
    removed ? COLOURS_BY_NAME.get(name) : undefined;
  const taken = classes.map(findOwn);
  const others = classes.filter((each) => !findOwn(each));
  const spare = REMOVED.filter((colour) => !taken.includes(colour));
  return classes.map((each) => {
    const colours = each.removed ? spare : KEPT;
    const place = others.filter(({ removed }) => !removed === !each.removed).indexOf(each);
    return { ...each, colour: parseColour(findOwn(each) ?? colours[place % colours.length]) };
  });
}
