import { wrapDeg } from '@echosift/core';
import { buildSweep, runStep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { finiteDifference, leastSquares } from './plain-filters.ts';

async function kdpOf(filter: typeof leastSquares, phaseDeg: number[], window: string, periodDeg = 360) {
  const PHIDP = { values: Float32Array.from(phaseDeg), unit: 'deg', periodDeg };
  const sweep = buildSweep({ rayCount: 1, gateCount: phaseDeg.length, gateSpacingM: 500, fields: { PHIDP } });
  return [...(await runStep(filter, sweep, { in: { phidp: 'PHIDP' }, with: { window } })).kdp.values];
}

describe.each([leastSquares, finiteDifference])('$name', (filter) => {
  it.each([360, 180])('follows a ramp through gaps and folds at %d degrees', async (periodDeg) => {
    const isGap = (gate: number) => gate % 7 === 3 || (gate > 40 && gate < 46);
    const ramp = Array.from({ length: 100 }, (_, gate) =>
      isGap(gate) ? Number.NaN : wrapDeg(170 + 9 * gate, periodDeg),
    );
    expect(await kdpOf(filter, ramp, '2 km', periodDeg)).toEqual(
      ramp.map((_, gate) => (isGap(gate) ? Number.NaN : 9)),
    );
  });

  it('gives nothing for a lone gate, and is not spoilt by an infinite one', async () => {
    const none = Number.NaN;
    const kdp = await kdpOf(filter, [5, none, Number.POSITIVE_INFINITY, 1, 3], '3 gates');
    expect(kdp).toEqual([none, none, none, 2, 2]);
  });
});

it('least squares weighs every gate, and the finite difference only the ends', async () => {
  const phaseDeg = [0, 10, 0, 40, 20];
  expect((await kdpOf(leastSquares, phaseDeg, '5 gates'))[2]).toBe((-10 + 40 + 2 * 20) / 10);
  expect((await kdpOf(finiteDifference, phaseDeg, '5 gates'))[2]).toBe(20 / 4);
});
