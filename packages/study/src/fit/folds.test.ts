import { expect, it } from 'vitest';
import { fitModels } from './cross-validate.ts';
import { splitIntoFolds, unifyRadarNames } from './folds.ts';

const sample = (radar, latitudeDeg, weight = 1) => ({
  radar,
  file: `${radar}.h5`,
  sweep: 0,
  weight,
  site: { latitudeDeg, longitudeDeg: 0, altitudeM: 0 },
  truth: Uint8Array.of(1, 2),
  labels: Uint8Array.of(2, 1),
  inputs: {},
});

it('takes two names at one position for one radar, unless the position is 0, 0', () => {
  const samples = [sample('a', 49.18), sample('b', 49.179), sample('c', 50), sample('d', 0), sample('e', 0)];
  expect(unifyRadarNames(samples).map(({ radar }) => radar)).toEqual(['a', 'a', 'c', 'd', 'e']);
});

it('fits each fold without its own radar, and without samples of weight 0', async () => {
  const samples = [sample('a', 1), sample('b', 2), sample('c', 3, 0)];
  const seen: string[] = [];
  const fitter = { fit: async (request) => seen.push(request.samples.map(({ radar }) => radar).join('')) };
  await fitModels(fitter, { samples: samples.slice(0, 2) }, splitIntoFolds(samples, 10), {});
  expect(seen).toEqual(['ab', 'b', 'a', 'ab']);
});
