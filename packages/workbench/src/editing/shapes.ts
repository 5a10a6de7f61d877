// The built-in membership functions as things to drag: their handles, and what moving one changes.
import type { YamlPath } from './yaml-text.ts';

const SHAPE_NAMES = ['trapezoid', 'ramp', 'table', 'gaussian', 'beta'] as const;
const BELL_POINTS = 120;

export type ShapeName = (typeof SHAPE_NAMES)[number];
export type Point = readonly [value: number, degree: number];

/** A number of the rule set, and where to write it. */
export interface Tunable {
  readonly path: YamlPath;
  readonly value: number;
}

export interface Shape {
  readonly name: ShapeName;
  /** In the order in which they are written. A table has a value and a degree for each point. */
  readonly numbers: readonly Tunable[];
}

export interface Handle {
  readonly name: string;
  readonly point: Point;
  /** The numbers to write when it is moved to `to`. They keep the rule valid, and `step` is the least gap. */
  move(to: Point, step: number): Tunable[];
}

export const isShapeName = (name: string): name is ShapeName => SHAPE_NAMES.some((each) => each === name);

const clamp = (
  value: number,
  least = Number.NEGATIVE_INFINITY,
  greatest = Number.POSITIVE_INFINITY,
): number => Math.min(Math.max(value, least), greatest);

export function listHandles({ name, numbers }: Shape): Handle[] {
  const values = numbers.map(({ value }) => value);
  const set = (place: number, value: number): Tunable => ({
    path: numbers[place].path,
    value: Number(value.toPrecision(10)),
  });
  if (name === 'trapezoid')
    return values.map((value, place) => {
      // An open side stays at 1, so its outer corner is drawn on the inner one.
      const isOpen = values[place] === values[place < 2 ? 1 - place : 5 - place];
      return {
        name: `corner ${place + 1}`,
        point: [value, place === 1 || place === 2 || isOpen ? 1 : 0],
        move([to], step) {
          // Corners that merely met would open that side, and flip the curve under the user's hand.
          const gap = (a: number): number => (a === 1 || isOpen ? 0 : step);
          return [
            set(
              place,
              clamp(
                to,
                place > 0 ? values[place - 1] + gap(place - 1) : undefined,
                place < 3 ? values[place + 1] - gap(place) : undefined,
              ),
            ),
          ];
        },
      };
    });
  if (name === 'ramp')
    return values.map((value, place) => ({
      name: place === 0 ? 'foot' : 'top',
      point: [value, place],
      move: ([to], step) => [set(place, to === values[1 - place] ? to + step : to)],
    }));
  if (name === 'table')
    return Array.from({ length: values.length / 2 }, (_, point) => ({
      name: `point ${point + 1}`,
      point: [values[2 * point], values[2 * point + 1]],
      move([to, degree], step) {
        const [before, after] = [
          values[2 * point - 2] ?? Number.NEGATIVE_INFINITY,
          values[2 * point + 2] ?? Number.POSITIVE_INFINITY,
        ];
        const value = clamp(to, before + step, after - step);
        return [
          set(2 * point, value > before && value < after ? value : values[2 * point]),
          set(2 * point + 1, clamp(degree, 0, 1)),
        ];
      },
    }));
  const [centre, width] = values;
  return [
    { name: 'centre', point: [centre, 1], move: ([to]) => [set(0, to)] },
    {
      name: 'width',
      point: [centre + width, name === 'beta' ? 0.5 : Math.exp(-0.5)],
      move: ([to], step) => [set(1, clamp(to - centre, step))],
    },
  ];
}

/** The curve from `least` to `greatest`, as points to join. */
export function traceShape(shape: Shape, least: number, greatest: number): Point[] {
  const [centre, width, slope] = shape.numbers.map(({ value }) => value);
  if (shape.name === 'gaussian' || shape.name === 'beta')
    return Array.from({ length: BELL_POINTS + 1 }, (_, place) => {
      const value = least + ((greatest - least) * place) / BELL_POINTS;
      const distance = Math.abs((value - centre) / width);
      return [
        value,
        shape.name === 'beta' ? 1 / (1 + distance ** (2 * slope)) : Math.exp(-0.5 * distance ** 2),
      ];
    });
  const corners = listHandles(shape)
    .map(({ point }) => point)
    .sort(([a], [b]) => a - b);
  const [first, last] = [corners[0], corners[corners.length - 1]];
  return [[Math.min(least, first[0]), first[1]], ...corners, [Math.max(greatest, last[0]), last[1]]];
}
