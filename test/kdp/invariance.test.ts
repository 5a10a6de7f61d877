import { plugins } from '@echosift/kdp';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, estimate, simulateCells } from './cells.fixture.ts';

const FOLDS = [
  { periodDeg: 360, lowestDeg: 0 },
  { periodDeg: 360, lowestDeg: -180 },
  { periodDeg: 180, lowestDeg: 0 },
];
const systemPhases = fc.oneof(
  fc.constantFrom(0, 180, -180, 359.5),
  fc.double({ min: 0, max: 360, noNaN: true }),
);

/** Without the wild gates, whose phase means something else at another period. */
function tameCells(recipe) {
  const cells = simulateCells({ rayCount: 4, ...recipe });
  const [phidp, rhohv] = ['PHIDP', 'RHOHV'].map((name) => cells.sweep.fields.get(name).values);
  for (const [gate, value] of rhohv.entries()) if (value < 0.92) phidp[gate] = Number.NaN;
  return cells;
}

function expectAlike(found, wanted) {
  for (const output of ['kdp', 'phidp']) {
    const [values, others] = [found[output].values, wanted[output].values];
    const differs = (value, gate) =>
      !Object.is(value, others[gate]) && !(Math.abs(value - others[gate]) < 0.01);
    expect(values.filter(differs)).toHaveLength(0);
  }
  expect(found.kdp.values.filter(Number.isFinite).length).toBeGreaterThan(0.9 * found.kdp.values.length);
}

describe.each(plugins)('$name', ({ name }) => {
  it('does not depend on the system phase or on where the phase folds, wild gates and all', async () => {
    const property = fc.asyncProperty(
      fc.nat(),
      systemPhases,
      fc.constantFrom(...FOLDS),
      async (seed, systemPhaseDeg, fold) => {
        const plain = simulateCells({ seed, rayCount: 4, systemPhaseDeg: 30, periodDeg: fold.periodDeg });
        const moved = simulateCells({ seed, rayCount: 4, systemPhaseDeg, ...fold });
        expectAlike(await estimate(name, moved), await estimate(name, plain));
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });

  it('gives the same whether the period is 180 or 360 degrees', async () => {
    const property = fc.asyncProperty(fc.nat(), systemPhases, async (seed, systemPhaseDeg) => {
      const half = tameCells({ seed, systemPhaseDeg, periodDeg: 180, lowestDeg: 0 });
      expectAlike(await estimate(name, half), await estimate(name, tameCells({ seed })));
    });
    await fc.assert(property, { numRuns: 20 });
  });

  it('finds the cells on an RHI as on a PPI', async () => {
    const rhi = tameCells({ mode: 'rhi' });
    const found = await estimate(name, rhi);
    expectAlike(found, await estimate(name, tameCells({})));
    expect(errorOf(found.kdp.values, rhi.kdp).rms).toBeLessThan(1.3);
  });
});
