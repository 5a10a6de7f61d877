import type { Field } from '@echosift/core';
import {
  type ClassColour,
  type ColourScale,
  colourIndex,
  type Extent,
  type GateFinder,
  type Rgb,
  UNCLASSIFIED_COLOUR,
} from '@echosift/drawing';
import type { Picture } from '@echosift/drawing/png';

const PALE_SHARE = 0.14;

/** A gate's colour; undefined leaves it blank. */
export type Painter = (gateIndex: number) => Rgb | undefined;

/** The gate under each pixel of a panel, or -1. It is the same for every panel of a sweep. */
export interface GateMap {
  readonly width: number;
  readonly gates: Int32Array;
}

export function mapGates(
  find: GateFinder,
  { left, right, bottom, top }: Extent,
  width: number,
  height: number,
): GateMap {
  const gates = new Int32Array(width * height);
  for (let row = 0; row < height; row++) {
    const y = top - ((row + 0.5) / height) * (top - bottom);
    for (let column = 0; column < width; column++) {
      gates[row * width + column] = find(left + ((column + 0.5) / width) * (right - left), y);
    }
  }
  return { width, gates };
}

export function valuePainter({ values }: Field, scale: ColourScale): Painter {
  return (gate) => (Number.isNaN(values[gate]) ? undefined : scale.palette[colourIndex(scale, values[gate])]);
}

/** The same colours, but pale where `classes` has no value. */
export function paleWithout(classes: Float32Array, painter: Painter): Painter {
  const paled = (channel: number): number => 255 - PALE_SHARE * (255 - channel);
  return (gate) => {
    const colour = painter(gate);
    return colour && Number.isNaN(classes[gate])
      ? [paled(colour[0]), paled(colour[1]), paled(colour[2])]
      : colour;
  };
}

export function classPainter(
  { values }: Field,
  classes: readonly ClassColour[],
  echo?: Float32Array,
): Painter {
  const colours = new Map(classes.map(({ code, colour }) => [code, colour]));
  return (gate) =>
    colours.get(values[gate]) ?? (echo && !Number.isNaN(echo[gate]) ? UNCLASSIFIED_COLOUR : undefined);
}

export function paint(
  picture: Picture,
  left: number,
  top: number,
  { width, gates }: GateMap,
  painter: Painter,
): void {
  for (let pixel = 0; pixel < gates.length; pixel++) {
    const colour = gates[pixel] < 0 ? undefined : painter(gates[pixel]);
    if (!colour) continue;
    const offset = 3 * ((top + Math.floor(pixel / width)) * picture.width + left + (pixel % width));
    for (let channel = 0; channel < 3; channel++) picture.rgb[offset + channel] = colour[channel];
  }
}
