import type { ColourScale, Rgb } from '@echosift/drawing';
import { UNCLASSIFIED_COLOUR } from '@echosift/drawing/colours';
import { colourIndex } from '@echosift/drawing/scales';
import { make, swatch } from './dom.ts';
import type { OpenArm, OpenLayer, OpenSweep } from './open-sweep.ts';

/** One way to colour the gates. */
export interface Picture {
  readonly title: string;
  key(): HTMLElement;
  colourAt(gate: number): Rgb | undefined;
}

type Named = { readonly name: string; readonly colour: Rgb };

/** Neither removes, only the second, only the first, both. Agreement recedes. */
const OUTCOME_COLOURS: readonly Rgb[] = [
  [213, 228, 240],
  [204, 51, 17],
  [0, 90, 181],
  [150, 150, 150],
];

const paled = (channel: number): number => 255 - 0.15 * (255 - channel);
const PALE_COLOURS = new Map(
  OUTCOME_COLOURS.map((colour): [Rgb, Rgb] => [
    colour,
    [paled(colour[0]), paled(colour[1]), paled(colour[2])],
  ]),
);

/** For each panel, the pictures that it offers. */
export function picturesOf({ fields, labels, arms }: OpenSweep): Picture[][] {
  const [echo] = fields;
  const ofFields = fields.map((field) =>
    field.scale ? numbers(field, field.scale) : classes(field.name, field, echo),
  );
  const ofArm = (arm: OpenArm): Picture[] => [
    classes(arm.name, arm.classes, echo),
    ...(labels ? [errors(arm, labels)] : []),
  ];
  const [first, ...others] = arms;
  return [
    ofFields,
    others.length === 0 && fields.length > 1 ? ofFields.toReversed() : [],
    labels ? [classes('Labels', labels, echo, 'not scored')] : [],
    ...arms.map(ofArm),
    others.map((other) => disagreement(first, other, labels)),
  ].filter((pictures) => pictures.length > 0);
}

function keyOf(entries: readonly Named[]): HTMLElement {
  return make('div', 'key', ...entries.map(({ name, colour }) => make('span', '', swatch(colour), name)));
}

function numbers({ name, unit, valueAt }: OpenLayer, scale: ColourScale): Picture {
  return {
    title: name,
    key(): HTMLElement {
      const bar = make('b', '');
      bar.style.background = `linear-gradient(90deg,${scale.palette.map((colour) => `rgb(${colour.join()})`)})`;
      return make('div', 'key', String(scale.least), bar, `${scale.greatest} ${unit}`);
    },
    colourAt(gate: number): Rgb | undefined {
      const value = valueAt(gate);
      return Number.isNaN(value) ? undefined : scale.palette[colourIndex(scale, value)];
    },
  };
}

function classes(title: string, layer: OpenLayer, echo: OpenLayer, rest = 'not classified'): Picture {
  return {
    title,
    key: () => keyOf([...(layer.classes ?? []), { name: rest, colour: UNCLASSIFIED_COLOUR }]),
    colourAt: (gate) =>
      layer.classAt(gate)?.colour ?? (Number.isNaN(echo.valueAt(gate)) ? undefined : UNCLASSIFIED_COLOUR),
  };
}

function errors(arm: OpenArm, labels: OpenLayer): Picture {
  const names = ['weather kept', 'weather lost', 'clutter missed', 'clutter found'];
  return outcomes(`${arm.name}: errors`, names, labels, arm.classes, (gate) => !!labels.classAt(gate));
}

/** Gates that the labels do not score are pale, or noise would draw the eye. */
function disagreement(first: OpenArm, other: OpenArm, labels: OpenLayer | undefined): Picture {
  const names = ['both keep', `only ${other.name} removes`, `only ${first.name} removes`, 'both remove'];
  const isClassified = (gate: number): boolean =>
    !!(first.classes.classAt(gate) ?? other.classes.classAt(gate));
  const all = outcomes(`Disagreement with ${other.name}`, names, first.classes, other.classes, isClassified);
  if (!labels) return all;
  return {
    title: all.title,
    key: () => make('div', 'key', ...all.key().children, 'pale: not scored'),
    colourAt(gate: number): Rgb | undefined {
      const colour = all.colourAt(gate);
      return colour && !labels.classAt(gate) ? PALE_COLOURS.get(colour) : colour;
    },
  };
}

function outcomes(
  title: string,
  names: readonly string[],
  first: OpenLayer,
  second: OpenLayer,
  isShown: (gate: number) => boolean,
): Picture {
  const removes = (layer: OpenLayer, gate: number): number => (layer.classAt(gate)?.removed ? 1 : 0);
  return {
    title,
    key: () => keyOf(names.map((name, index) => ({ name, colour: OUTCOME_COLOURS[index] }))),
    colourAt: (gate) =>
      isShown(gate) ? OUTCOME_COLOURS[2 * removes(first, gate) + removes(second, gate)] : undefined,
  };
}
