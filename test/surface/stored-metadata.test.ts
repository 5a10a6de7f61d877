// The files under v1.1/ are as users of that release have them. Never change them.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { gatesOf } from '../support/gates.ts';

it.each(['metadata.h5', 'metadata.nc'])(
  '%s opens with its quality layer, settings and damage',
  async (name) => {
    const { info, sweeps } = await readAny(join(import.meta.dirname, 'v1.1', name));
    const [sweep] = sweeps;
    expect([gatesOf(sweep, 'DBZH'), gatesOf(sweep, 'QIND'), sweep.geometry.firstGateM]).toEqual([
      [25, 52],
      [1, 0.25],
      2125,
    ]);
    expect(sweep.fields.get('QIND').quality).toBeDefined();
    expect(sweep.instrument).toMatchObject({
      nyquistByRayMps: Float32Array.of(22.5, 32),
      prtMode: 'staggered',
      prtRatio: 0.75,
    });
    expect([info.startTimeMs, info.attributes.echosift_damage]).toEqual([
      Date.UTC(2020, 0, 1, 12),
      'sweep 1 is lost',
    ]);
  },
);
