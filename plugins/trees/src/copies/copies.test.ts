import { buildSweep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { Random } from '../random.ts';
import { coarsen, coarsenGeometry } from './coarsen.ts';
import { addEcho } from './covariance.ts';
import { makeCopies } from './make-copies.ts';
import { readPlanes } from './planes.ts';
import { raiseNoise } from './raise-noise.ts';

const mean = (values: Float32Array) => values.reduce((sum, value) => sum + value) / values.length;
const labelAll = (count: number) => ({ unit: '1', values: new Float32Array(count).fill(1) });

it('adds echoes in power and covariance, and labels a gate by the one that prevails', () => {
  const planes = readPlanes(
    buildSweep({ fields: { DBZH: [[20, 20, 20]], RHOHV: 1, PHIDP: 0 } }),
    labelAll(3),
  );
  for (const [gate, zDbz] of [10, 20, 30].entries())
    addEcho(planes, gate, { zDbz, rhohv: 1, phidpDeg: 90, label: 5 });
  expect([planes.z[1], planes.rhohv?.[1], planes.phidp?.[1]]).toEqual(
    [23.01, Math.SQRT1_2, 45].map((each) => expect.closeTo(each, 2)),
  );
  expect([...planes.labels]).toEqual([1, Number.NaN, 5]);
});

it('averages coarser gates in linear units', () => {
  const sweep = buildSweep({ fields: { DBZH: [[10, 20, 30, Number.NaN, Number.NaN, Number.NaN]] } });
  const coarsening = { rays: 1, gates: 2, averages: true, rangeScale: 1 };
  const { z } = coarsen(
    readPlanes(sweep, undefined),
    coarsening,
    coarsenGeometry(sweep.geometry, coarsening),
  );
  expect([...z]).toEqual([
    expect.closeTo(10 * Math.log10(55), 3),
    expect.closeTo(10 * Math.log10(500), 3),
    Number.NaN,
  ]);
});

it.each([
  [false, 0.98 / (1 + 10 ** -0.5)],
  [true, 0.98],
])('lowers rhoHV as noise does (corrected: %s)', (correctsRhohv, expected) => {
  const DBZH = (_ray: number, gate: number) => 20 * Math.log10((gate + 0.5) / 4);
  const planes = readPlanes(buildSweep({ rayCount: 60, fields: { DBZH, RHOHV: 0.98 } }), undefined);
  raiseNoise(
    planes,
    { noiseDb: -5, samples: 64, thresholdDb: -3, correctsRhohv, nyquistMps: 10 },
    new Random(1),
  );
  expect(mean(planes.rhohv as Float32Array)).toBeCloseTo(expected, 1);
});

it('makes the same copies for the same seed, and leaves the scan as it was', () => {
  const sweep = buildSweep({
    rayCount: 30,
    gateCount: 200,
    fields: { DBZH: (ray, gate) => 10 + (ray % 20) + gate / 10, ZDR: 1 },
  });
  const before = sweep.fields.get('DBZH')?.values.slice();
  const scan = {
    info: { format: 'test', startTimeMs: 0 },
    sweeps: [sweep],
    labels: new Map([[0, labelAll(6000)]]),
  };
  const summarise = (seed: number) =>
    [...makeCopies(scan, 3, seed)].map(({ sweeps }) =>
      mean(sweeps[0].fields.get('DBZH').values.filter(Number.isFinite)),
    );
  expect(summarise(1)).toEqual(summarise(1));
  expect(new Set([...summarise(1), ...summarise(2)]).size).toBe(6);
  expect(sweep.fields.get('DBZH')?.values).toEqual(before);
});
