import type { ColourScale, Rgb } from '@echosift/drawing';
import { ERROR_NAMES, OUTCOME_COLOURS, UNCLASSIFIED_COLOUR } from '@echosift/drawing/colours';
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

const paled = (channel: number): number => 255 - 0.15 * (255 - channel);
const PALE_COLOURS = new Map(
  OUTCOME_COLOURS.map((colour): [Rgb, Rgb] => [
    colour,
    [paled(colour[0]), paled(colour[1]), paled(colour[2])],
  ]),
);

/** For each panel, the pictures that it offers. */
export function listPictures({ fields, labels, arms }: OpenSweep): Picture[][] {
  const [echo] = fields;
  const ofFields = fields.map((field) =>
    field.scale ? numbers(field, field.scale) : classes(field.name, field, echo),
  );
  const ofArm = (arm: OpenArm): Picture[] => [
    classes(arm.name, arm.classes, echo),
    ...(labels ? [errors(arm, labels)] : []),
  ];
  const [first, ...others] = arms;
  const startWith = (pattern: RegExp): Picture[] | undefined => {
    const first = ofFields.find(({ title }) => pattern.test(title));
    return first && [first, ...ofFields.filter((picture) => picture !== first)];
  };
  return [
    ofFields,
    others.length === 0 && fields.length > 1 ? (startWith(/^DBZH_CLEAN$/) ?? ofFields.toReversed()) : [],
    labels ? [classes('Labels', labels, echo, 'not scored')] : [],
    ...arms.map(ofArm),
    // It fills the second row of a single pipeline's page.
    arms.length === 1 && !labels ? (startWith(/^U?RHOHV$/) ?? []) : [],
    others.map((other) => disagreement(first, other, labels)),
  ].filter((pictures) => pictures.length > 0);
}

function buildKey(entries: readonly Named[]): HTMLElement {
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
    key: () => buildKey([...(layer.classes ?? []), { name: rest, colour: UNCLASSIFIED_COLOUR }]),
    colourAt: (gate) =>
      layer.classAt(gate)?.colour ?? (Number.isNaN(echo.valueAt(gate)) ? undefined : UNCLASSIFIED_COLOUR),
  };
}

function errors(arm: OpenArm, labels: OpenLayer): Picture {
  return outcomes(`${arm.name}: errors`, ERROR_NAMES, labels, arm.classes, (gate) => !!labels.classAt(gate));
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
    key: () => buildKey(names.map((name, index) => ({ name, colour: OUTCOME_COLOURS[index] }))),
    colourAt: (gate) =>
      isShown(gate) ? OUTCOME_COLOURS[2 * removes(first, gate) + removes(second, gate)] : undefined,
  };
}
