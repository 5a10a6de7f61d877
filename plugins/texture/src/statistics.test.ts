import { wrapDeg } from '@echosift/core';
import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  coverage,
  departure,
  deviation,
  mean,
  meanSquareStep,
  median,
  neighbourRms,
  spin,
} from './statistics.ts';

const NONE = Number.NaN;
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const measured = (values) => values.filter(Number.isFinite);
const minus = (a, b, period) => (period ? wrapDeg(a - b, period) : a - b);

function phasor(values, period) {
  const perRad = period / (2 * Math.PI);
  const [x, y] = [Math.cos, Math.sin].map((part) => average(values.map((value) => part(value / perRad))));
  const spread = Math.sqrt(Math.max(0, -Math.log(x * x + y * y))) * perRad;
  return { mean: Math.atan2(y, x) * perRad, spread: Math.min(spread, period / 2) };
}

const meanOf = (values, period) => (period ? phasor(values, period).mean : average(values));

/** Each from the gate, its window's values, and each cell of the window with the gates before and after it. */
const DEFINITIONS = [
  [mean, ({ values, period }) => meanOf(values, period)],
  [departure, ({ x, values, period }) => minus(x, meanOf(values, period), period)],
  [
    deviation,
    ({ values, period }) =>
      period
        ? phasor(values, period).spread
        : Math.sqrt(average(values.map((v) => (v - average(values)) ** 2))),
  ],
  [
    median,
    ({ values, period }) => {
      const origin = meanOf(values, period);
      const sorted = values.map((value) => minus(value, origin, period)).sort((a, b) => a - b);
      return origin + (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
    },
  ],
  [
    neighbourRms,
    ({ x, values, period }) =>
      Math.sqrt((average(values.map((v) => minus(v, x, period) ** 2)) * values.length) / (values.length - 1)),
  ],
  [meanSquareStep, ({ cells, period }) => average(measured(cells.map(([a, b]) => minus(b, a, period) ** 2)))],
  [
    spin,
    ({ cells, period }) => {
      const steps = cells.map(([a, b, c]) => [minus(b, a, period), minus(c, b, period)]);
      const turns = steps.filter(([into, out]) => Number.isFinite(into * out) && into * out < 0);
      return average(turns.map(([into, out]) => (Math.abs(into) + Math.abs(out) > 13 ? 100 : 0)));
    },
  ],
  [coverage, ({ values, cells }) => values.length / cells.length],
];

const SCANS = {
  circle: { mode: 'ppi' },
  sector: { mode: 'ppi', startDeg: 356, stepDeg: 1 },
  rhi: { mode: 'rhi' },
};

const cases = fc
  .record({ rayCount: fc.integer({ min: 5, max: 11 }), gateCount: fc.integer({ min: 1, max: 23 }) })
  .chain(({ rayCount, gateCount }) => {
    const value = fc.oneof(
      { arbitrary: fc.integer({ min: -160, max: 160 }).map((code) => code / 4), weight: 5 },
      { arbitrary: fc.constantFrom(NONE, NONE, NONE, Number.POSITIVE_INFINITY), weight: 1 },
    );
    const row = fc
      .array(value, { maxLength: gateCount + 4, size: 'max' })
      .map((start) => Array.from({ length: gateCount }, (_, gate) => start[gate] ?? NONE));
    return fc.record({
      rows: fc.array(row, { minLength: rayCount, maxLength: rayCount }),
      fileOrder: fc.shuffledSubarray([...Array(rayCount).keys()], { minLength: rayCount }),
      scan: fc.constantFrom(...Object.keys(SCANS)),
      reachGates: fc.constantFrom(0, 1, 2, 5, 30),
      reachRays: fc.constantFrom(0, 1, 2, 7),
      period: fc.constantFrom(undefined, 360, 180),
      shift: fc.constantFrom(0, 90, 180, 333.25),
    });
  });

function shuffledSweep({ rows, fileOrder, scan, period }) {
  const F = {
    values: Float32Array.from(fileOrder.flatMap((ray) => rows[ray])),
    unit: 'deg',
    periodDeg: period,
  };
  const sweep = buildSweep({
    ...SCANS[scan],
    rayCount: rows.length,
    gateCount: rows[0].length,
    fields: { F },
  });
  const shuffled = (angles) => Float32Array.from(fileOrder, (ray) => angles[ray]);
  const { azimuthDeg, elevationDeg } = sweep.geometry;
  return {
    ...sweep,
    geometry: { ...sweep.geometry, azimuthDeg: shuffled(azimuthDeg), elevationDeg: shuffled(elevationDeg) },
  };
}

function cellsAround({ rows, scan, reachGates, reachRays }, ray, gate) {
  const isNear = (other) => {
    const apart = Math.abs(other - ray);
    if (scan !== 'circle') return apart <= reachRays;
    return Math.min(apart, rows.length - apart) <= Math.min(reachRays, (rows.length - 1) >> 1);
  };
  return rows
    .filter((_, other) => isNear(other))
    .flatMap((row) =>
      row
        .map((value, at) => [row[at - 1], value, row[at + 1]])
        .filter((_, at) => Math.abs(at - gate) <= reachGates),
    );
}

async function textureOf(step, sweep, options) {
  return Object.values(await runStep(step, sweep, { in: { field: 'F' }, with: options }))[0];
}

describe.each(DEFINITIONS.map(([step, define]) => ({ step, define, name: step.name })))(
  '$name',
  ({ step, define }) => {
    it('equals its definition on any scan, order of rays, gaps and fold', async () => {
      const property = fc.asyncProperty(cases, async (given) => {
        const { rows, period, shift, reachGates, reachRays } = given;
        const moved = rows.map((row) =>
          row.map((value) => (period && Number.isFinite(value) ? wrapDeg(value + shift, period) : value)),
        );
        const options = { window: `${2 * reachGates + 1} gates`, rays: 2 * reachRays + 1 };
        const found = await textureOf(step, shuffledSweep({ ...given, rows: moved }), options);
        const wanted = given.fileOrder.flatMap((ray) =>
          rows[ray].map((x, gate) => {
            if (!Number.isFinite(x) && step !== coverage) return NONE;
            const cells = cellsAround(given, ray, gate);
            return define({ x, cells, values: measured(cells.map(([, value]) => value)), period });
          }),
        );
        const wrong = wanted.filter((value, index) => {
          if (Number.isNaN(value)) return !Number.isNaN(found.values[index]);
          const error = minus(found.values[index], value + (found.periodDeg ? shift : 0), found.periodDeg);
          return !(Math.abs(error) < 2e-4 + 1e-6 * Math.abs(value));
        });
        expect(wrong).toEqual([]);
      });
      await fc.assert(property, { seed: 2010, numRuns: 60 });
    });
  },
);

it('follows phases that are spread all round the circle', async () => {
  const row = Array.from({ length: 2000 }, (_, gate) => Math.fround((gate * gate * 7.31) % 360));
  const F = { values: Float32Array.from(row), unit: 'deg', periodDeg: 360 };
  const sweep = buildSweep({ rayCount: 1, gateCount: row.length, fields: { F } });
  const [spreads, means] = await Promise.all(
    [deviation, mean].map((step) => textureOf(step, sweep, { window: '5 gates' })),
  );
  for (let gate = 2; gate < row.length - 2; gate++) {
    const wanted = phasor(row.slice(gate - 2, gate + 3), 360);
    expect(spreads.values[gate]).toBeCloseTo(wanted.spread, 1);
    expect(wrapDeg(means.values[gate] - wanted.mean)).toBeCloseTo(0, 2);
  }
  expect([spreads.periodDeg, means.periodDeg]).toEqual([undefined, 360]);
});

it('keeps a small spread on a large value, and a wild value to its own windows', async () => {
  const F = (ray, gate) => (ray === 2 && gate === 3 ? 1e30 : 10_000 + (gate % 3) / 64);
  const sweep = buildSweep({ rayCount: 9, gateCount: 40, fields: { F } });
  const { values } = await textureOf(deviation, sweep, { window: '3 gates', rays: 3 });
  for (const index of [2 * 40 + 5, 2 * 40 + 38, 4 * 40 + 3, 8 * 40 + 3]) {
    expect(values[index]).toBeCloseTo(Math.sqrt(2 / 3) / 64, 5);
  }
});

it('has room for the widest window on the longest rays', async () => {
  const F = { values: new Float32Array(101 * 32_768).fill(2), unit: 'dB' };
  const sweep = buildSweep({ rayCount: 101, gateCount: 32_768, fields: { F } });
  const { values } = await textureOf(mean, sweep, { window: '32767 gates', rays: 101 });
  expect(values.every((value) => value === 2)).toBe(true);
});

it('refuses a window that has no central ray', async () => {
  await expect(textureOf(mean, buildSweep({ fields: { F: 1 } }), { rays: 4 })).rejects.toThrow(/odd/);
});

it('folds a velocity at the Nyquist velocity of its own ray, and never a width', async () => {
  const nyquistByRayMps = Float32Array.of(10, 10, 16, 16);
  const fieldOf = (valueAt) => ({
    unit: 'm/s',
    values: Float32Array.from({ length: 4 * 32 }, (_, at) => valueAt(at >> 5, at & 31)),
  });
  const roughest = async (F) => {
    const sweep = {
      ...buildSweep({ rayCount: 4, fields: { F } }),
      nyquistMps: 10,
      instrument: { nyquistByRayMps },
    };
    return Math.max(...(await textureOf(meanSquareStep, sweep, {})).values);
  };
  expect(await roughest(fieldOf((ray, gate) => wrapDeg(gate, 2 * nyquistByRayMps[ray])))).toBeCloseTo(1, 4);
  expect(await roughest(fieldOf((_, gate) => 15 * (gate % 2)))).toBeCloseTo(225, 3);
});
