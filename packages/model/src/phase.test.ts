import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compassDeg, unfoldPhaseDeg, withPhasePeriod, wrapDeg } from './phase.ts';

it('unfolds any walk of steps under half a period, through gaps', () => {
  const steps = fc.array(fc.integer({ min: -44, max: 44 }), { minLength: 1 });
  fc.assert(
    fc.property(steps, fc.constantFrom(180, 360), (stepsDeg, periodDeg) => {
      let sumDeg = 0;
      const walk = Float32Array.from(stepsDeg, (stepDeg, gate) => {
        sumDeg += stepDeg;
        return gate % 4 === 2 ? Number.NaN : sumDeg;
      });
      const folded = walk.map((deg) => wrapDeg(deg, periodDeg));
      expect(unfoldPhaseDeg(folded, periodDeg)).toEqual(walk);
    }),
  );
});

it('keeps an azimuth below 360 after rounding', () => {
  expect([compassDeg(-90), compassDeg(720), compassDeg(-1e-9)]).toEqual([270, 0, 0]);
});

it.each([
  [[0.4, 90, 179.6], 180],
  [[-89, 0, 89], 180],
  [[-179, 0, 179], 360],
  [[20, 60], 360],
])('takes the period of phases %j to be %d', (phasesDeg, periodDeg) => {
  expect(withPhasePeriod({ unit: 'deg', values: Float32Array.from(phasesDeg) }).periodDeg).toBe(periodDeg);
});
