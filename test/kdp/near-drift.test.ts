import { wrapDeg } from '@echosift/core';
import { buildSweep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { findNearDrift } from '../../plugins/kdp/src/near-drift.ts';
import { errorOf, estimate, randomNumbers } from './cells.fixture.ts';

const [RAYS, GATES, GATE_KM] = [120, 160, 0.25];

/** `rain(ray)` gives Z and a K_DP that lasts for the first 12 km. `driftDeg(km)` is the radar's own phase. */
async function errorsWith(rain, driftDeg) {
  const { normal } = randomNumbers(1);
  const plane = (valueAt) =>
    Float32Array.from({ length: RAYS * GATES }, (_, at) =>
      valueAt(rain(Math.floor(at / GATES)), (at % GATES) * GATE_KM),
    );
  const pathDeg = ({ kdp }, km) => 2 * kdp * Math.min(km, 12);
  const measuredDeg = plane((here, km) => wrapDeg(170 + pathDeg(here, km) + driftDeg(km) + 2 * normal()));
  const fields = {
    PHIDP: { values: measuredDeg, unit: 'deg', periodDeg: 360 },
    DBZH: { values: plane(({ dbz }, km) => (km < 12 ? dbz : 20)), unit: 'dBZ' },
  };
  const sweep = buildSweep({ rayCount: RAYS, gateCount: GATES, gateSpacingM: 1000 * GATE_KM, fields });
  const found = await estimate('kdp/spline', { sweep }, { without: ['zdr', 'rhohv'] });
  return {
    kdp: errorOf(
      found.kdp.values,
      plane(({ kdp }, km) => (km < 12 ? kdp : 0)),
    ),
    phase: errorOf(found.phidp.values, plane(pathDeg)),
  };
}

it.each([-80, 40])('takes off a drift of %d degrees, and keeps the rain within it', async (swingDeg) => {
  const rain = (ray) => (ray < 40 ? { dbz: 45, kdp: 2 } : { dbz: 20, kdp: 0 });
  const { kdp, phase } = await errorsWith(rain, (km) => swingDeg * Math.exp(-km / 2));
  expect(kdp.rms).toBeLessThan(0.2);
  expect(kdp.share).toBeGreaterThan(0.98);
  expect(Math.abs(phase.bias)).toBeLessThan(2);
});

it.each([
  ['heavy rain', { dbz: 48, kdp: 4 }],
  ['rain that a wet radome makes look weak', { dbz: 26, kdp: 1.5 }],
])('does not take %s all round the radar for a drift', async (_, rain) => {
  const { kdp } = await errorsWith(
    () => rain,
    () => 0,
  );
  expect(Math.abs(kdp.bias)).toBeLessThan(0.05);
});

it('does not take the random phase of clutter for a drift', () => {
  const { between } = randomNumbers(2);
  const phaseAt = (gate) => (gate < 20 ? between(-180, 180) : 30);
  const rays = Array.from({ length: 40 }, () => ({
    phidpDeg: Float32Array.from({ length: GATES }, (_, gate) => phaseAt(gate)),
    zDbz: new Float32Array(GATES).fill(20),
    periodDeg: 360,
    gateSpacingM: 1000 * GATE_KM,
  }));
  expect(findNearDrift(rays, 0.85)).toBeUndefined();
});
