// The files under v1/ are as users of the first release have them. Never change them.
import { join } from 'node:path';
import { createSweep, loadPipeline } from '@echosift/echosift';
import { readReceipt } from '@echosift/runner/batch/receipts';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { gatesOf } from '../support/gates.ts';

const frozen = (name: string) => join(import.meta.dirname, 'v1', name);
const NONE = Number.NaN;
const rayOf = (fields) => createSweep({ azimuthDeg: 0, elevationDeg: 1, gateSpacingM: 250, fields });

it("the paper's pipeline and rules give their worked gates", async () => {
  const pipeline = await loadPipeline(frozen('paper.yaml'));
  const { sweeps } = await pipeline.run(
    rayOf({ DBZH: [25, 42, 52], ZDR: [0.5, 1.5, 2.5], RHOHV: [0.98, 0.99, 0.98], PHIDP: [0, 0.5, 1] }),
  );
  expect([gatesOf(sweeps[0], 'ECHO_CLASS'), gatesOf(sweeps[0], 'KDP_EST')]).toEqual([
    [1, 1, 2],
    [1, 1, 1],
  ]);
});

it('a pipeline, rule set, profile and plugin that use every key mean what they meant', async () => {
  const pipeline = await loadPipeline(frozen('chain.yaml'), { radar: frozen('radar.yaml') });
  const fields = {
    DBZH: [42, 42, 12, 72, 32, 6],
    own_rho: [0.6, 0.9, 0.5, 1, NONE, 1],
    VRADH: [1, 1, 1, 1, 1, 1],
  };
  const { sweeps, info } = await pipeline.run(rayOf(fields));
  const gates = (name: string) => gatesOf(sweeps[0], name);
  // 2 dB come off Z. The first score is (3 x 0.8 + 0.5) / 4; then come a veto, a guard, the fallback and the floor.
  expect(gates('SCORE')).toEqual([0.725, 0.275, 0.75, 0.25, 0.75, 'unmeasured']);
  expect(gates('ECHO_CLASS')).toEqual([2, 1, 1, 2, 2, 'unmeasured']);
  expect([
    gates('HALF')[0],
    gates('VRADH')[0],
    info.radarName,
    sweeps[0].outputs.includes('KDP_EST'),
  ]).toEqual([21, -1, 'Frozen', false]);
});

it.each(['output.nc', 'output.cfradial2.nc', 'output.h5'])('%s opens whole', async (name) => {
  const [sweep] = (await readAny(frozen(name))).sweeps;
  const both = (field: string) => [0, 1].flatMap((ray) => gatesOf(sweep, field, ray));
  expect(both('DBZH')).toEqual(['none', 'unmeasured', 25, 52]);
  expect(both('DBZH_CLEAN')).toEqual(['none', 'unmeasured', 25, 'unmeasured']);
  expect(both('ECHO_CLASS')).toEqual(['none', 'unmeasured', 1, 2]);
  expect([sweep.fields.get('ECHO_CLASS').classes[1], sweep.fields.get('PHIDP').periodDeg]).toEqual([
    { code: 2, name: 'ground_clutter', removed: true },
    180,
  ]);
});

it("a batch's receipt is still understood", () => {
  expect(readReceipt(frozen('scan'))).toMatchObject({
    inputs: [{ path: '/archive/scan.h5' }],
    outputs: [{ path: 'scan.nc' }],
  });
});

it('a clutter map is still read', async () => {
  const steps = {
    read: { use: 'read/auto' },
    map: { use: 'qc/clutter-map', with: { file: frozen('site.clutter.json') } },
  };
  const { sweeps } = await (await loadPipeline({ version: 1, steps, outputs: { MAP: 'map' } })).run(
    frozen('output.h5'),
  );
  expect(gatesOf(sweeps[0], 'MAP', 1)).toEqual([1, 1]);
});
