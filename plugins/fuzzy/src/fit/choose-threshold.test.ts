import { expect, it } from 'vitest';
import { chooseThreshold } from './choose-threshold.ts';

/** Each part is a weight, the scores of its weather, and the scores of its clutter. */
function choose(parts: [number, number[], number[]][], maxWeatherLost = 1) {
  const samples = parts.map(([weight, weather, clutter]) => ({
    weight,
    inputs: {},
    isClutter: Uint8Array.from([...weather.map(() => 0), ...clutter.map(() => 1)]),
  }));
  const margins = parts.map(([, weather, clutter]) =>
    Float32Array.from([...weather, ...clutter], (score) => score - 0.5),
  );
  return chooseThreshold(samples, margins, maxWeatherLost);
}

it('puts the threshold in the middle of the gap between the classes', () => {
  expect(choose([[1, [0.1, 0.2], [0.6, 0.9]]])).toBe(0.4);
});

it('gives up clutter to keep to a limit on weather lost', () => {
  const sweep: [number, number[], number[]] = [1, [0.1, 0.1, 0.1, 0.7], [0.3, 0.3, 0.9]];
  expect([choose([sweep]), choose([sweep], 0.25), choose([sweep], 0.2)]).toEqual([0.2, 0.2, 0.8]);
});

it('follows the heavier of two samples that disagree', () => {
  const chooseWith = (weight: number) =>
    choose([
      [1, [0.1], [0.3]],
      [weight, [0.5], [0.9]],
    ]);
  expect([chooseWith(0.5), chooseWith(2)]).toEqual([0.2, 0.7]);
});
