import { expect, it } from 'vitest';
import { colourScale } from './scales.ts';

/** The share of linear red, green and blue in how bright a colour looks, roughly. */
const EYES = {
  normal: [0.2126, 0.7152, 0.0722],
  protan: [0.1046, 0.8232, 0.0722],
  deutan: [0.2703, 0.6575, 0.0722],
};

it.each(Object.entries(EYES))(
  'reflectivity and correlation darken all the way to a %s eye',
  (_eye, weights) => {
    for (const name of ['DBZH', 'RHOHV']) {
      const { palette } = colourScale(name, { unit: '', values: new Float32Array(0) });
      const lights = palette
        .filter((_, index) => index % 8 === 0)
        .map((rgb) => rgb.reduce((sum, part, channel) => sum + weights[channel] * (part / 255) ** 2.2, 0));
      expect(lights, name).toEqual(lights.toSorted((a, b) => b - a));
    }
  },
);

it('fits the scale of an unknown field to its values, and velocity evenly about zero', () => {
  const field = { unit: 'm/s', values: Float32Array.of(3, 18, Number.NaN) };
  expect(colourScale('MINE', field)).toMatchObject({ least: 0, greatest: 20 });
  expect(colourScale('VRADH', field)).toMatchObject({ least: -20, greatest: 20 });
});
