import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawnClasses } from './classes.fixture.ts';
import { interpolate } from './interpolate.ts';

const NONE = Number.NaN;

async function filledRay(ray: number[], meta = {}, where?: string) {
  const F = { unit: 'dBZ', values: Float32Array.from(ray), ...meta };
  const sweep = buildSweep({
    rayCount: 1,
    gateCount: ray.length,
    fields: where ? { F, C: drawnClasses([where]) } : { F },
  });
  const { field } = await runStep(interpolate, sweep, {
    in: { field: 'F', where: 'C' },
    with: { length: '500 m' },
  });
  return [...field.values];
}

it('bridges short holes, and neither long ones nor the ends', async () => {
  const ray = [NONE, 10, NONE, NONE, 40, NONE, NONE, NONE, 0, NONE];
  expect(await filledRay(ray)).toEqual(ray.with(2, 20).with(3, 30));
});

it('fills no gate without echo, and none beside one', async () => {
  const ray = [10, NONE, 10, NONE, NONE, 10];
  expect(await filledRay(ray, { noEcho: Uint8Array.of(0, 1, 0, 0, 1, 0) })).toEqual(ray);
});

it('fills only the chosen gates', async () => {
  expect(await filledRay([1, NONE, 3, NONE, 5], {}, '.#. .')).toEqual([1, 2, 3, NONE, 5]);
});

it.each([
  [360, [170, NONE, -160], -175],
  [360, [350, NONE, 20], 5],
  [180, [10, NONE, 160], 175],
])('crosses the fold of a phase with period %d', async (periodDeg, ray, middle) => {
  expect((await filledRay(ray, { unit: 'deg', periodDeg }))[1]).toBeCloseTo(middle);
});

it('gives the shorter of the two lines more weight', async () => {
  // At this range the rays are 500 m apart, and the gates 250 m.
  const firstGateM = (500 * 180) / Math.PI - 250;
  const F = [
    [0, 30, 0],
    [0, NONE, 0],
    [0, 30, 0],
  ];
  const { field } = await runStep(interpolate, buildSweep({ stepDeg: 1, firstGateM, fields: { F } }), {
    in: { field: 'F' },
  });
  expect(field.values[4]).toBeCloseTo(10, 3);
});

it('refuses classes', () => expect(filledRay([0], drawnClasses(['.']))).rejects.toThrow('classes cannot'));

it('gives back a plane under a spoke and a patch, across north', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: -3, max: 3 }),
      fc.integer({ min: -3, max: 3 }),
      async (byRay, byGate) => {
        const plane = (ray, gate) => byRay * ray + byGate * gate;
        const isHole = (ray, gate) => ray === 4 || ray === 5 || (ray === 8 && gate > 3 && gate < 9);
        const fields = { P: plane, F: (ray, gate) => (isHole(ray, gate) ? NONE : plane(ray, gate)) };
        const sweep = buildSweep({ rayCount: 12, startDeg: 355.5, stepDeg: 1, fields });
        const { field } = await runStep(interpolate, sweep, { in: { field: 'F' } });
        const errors = sweep.fields
          .get('P')
          .values.map((value, gate) => Math.abs(value - field.values[gate]));
        expect(Math.max(...errors)).toBeLessThan(1e-4);
      },
    ),
  ));
