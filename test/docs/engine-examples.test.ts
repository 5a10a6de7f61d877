// The manual's examples that need a volume or a file of their own.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { BUILT_IN_PLUGINS } from '@echosift/echosift/builtins';
import { buildSweep, runStepOnScan } from '@echosift/testkit';
import h5wasm from 'h5wasm/node';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const folder = scratchFolder();

function saveExample(page: string, title: string) {
  const [, text] = readFileSync(join(ROOT, 'docs', page), 'utf8').split(` title="${title}"\n`);
  writeFileSync(join(folder, title), text.split('```')[0]);
  return join(folder, title);
}

const pipelineWith = (plugin: string, steps = {}, outputs = {}) =>
  loadPipeline({
    version: 1,
    plugins: [saveExample('plugins.md', plugin)],
    steps: { read: { use: 'read/auto' }, ...steps },
    outputs,
  });

describeWithData('the split cut of KLBB', () => {
  it("has its velocity masked by its twin's classes, also when it is selected alone", async () => {
    const pipeline = await loadPipeline(saveExample('pipelines.md', 'split-cut.yaml'));
    const file = dataPath('nexrad/KLBB20160601_150025_V06');
    const [surveillance, doppler] = (await pipeline.run(file, { sweeps: [0, 1] })).sweeps;
    const { values: codes, classes } = surveillance.fields.get('ECHO_CLASS');
    const removedCodes = classes.filter(({ removed }) => removed).map(({ code }) => code);
    // Both sweeps have the same gates, and rays every half degree that start at different azimuths.
    const halfDegreesOf = ({ geometry }) =>
      Array.from(geometry.azimuthDeg, (deg: number) => Math.floor(2 * deg));
    const twinBins = halfDegreesOf(surveillance);
    const twinRays = halfDegreesOf(doppler).map((bin) => twinBins.indexOf(bin));
    const { gateCount } = doppler.geometry;
    const velocities = doppler.fields.get('VRADH').values;
    const expected = velocities.map((velocity, index) => {
      const twinIndex =
        twinRays[Math.floor(index / gateCount)] * surveillance.geometry.gateCount + (index % gateCount);
      return removedCodes.includes(codes[twinIndex]) ? Number.NaN : velocity;
    });
    const countDifferences = (values) =>
      expected.filter((value, index) => !Object.is(value, values[index])).length;
    expect(countDifferences(velocities)).toBeGreaterThan(10_000);
    expect(countDifferences(doppler.fields.get('VRADH_CLEAN').values)).toBe(0);
    const [alone] = (await pipeline.run(file, { sweeps: [1] })).sweeps;
    expect(countDifferences(alone.fields.get('VRADH_CLEAN').values)).toBe(0);
  });
});

it('gives a volume the ZDR offset of its last, vertical sweep', async () => {
  const pipeline = await pipelineWith(
    'birdbath.ts',
    { zdr: { use: 'site/birdbath', in: { zdr: 'read.ZDR' } } },
    { OUT: 'zdr' },
  );
  const sweeps = [
    buildSweep({ fields: { ZDR: 2 } }),
    buildSweep({ fixedAngleDeg: 90, fields: { ZDR: 0.5 } }),
  ];
  const result = await pipeline.run({ info: { format: 'test', startTimeMs: 0 }, sweeps }, { sweeps: [0] });
  expect(result.sweeps[0].fields.get('OUT').values[0]).toBe(1.5);
});

it('reads HDF5 with an outside reader', async () => {
  await h5wasm.ready;
  const file = new h5wasm.File(join(folder, 'hilltop.h5'), 'w');
  file.create_attribute('radar', 'Hilltop');
  file.create_attribute('elevation', 1.5);
  file.create_dataset({ name: 'azimuth', data: Float32Array.of(10, 11) });
  file.create_dataset({ name: 'dbz', data: Float32Array.of(1, 2, 3, 4, 5, 6), shape: [2, 3] });
  file.close();
  const [{ geometry, fields }] = (await (await pipelineWith('readers.ts')).run(join(folder, 'hilltop.h5')))
    .sweeps;
  expect(geometry).toMatchObject({ fixedAngleDeg: 1.5, rayCount: 2, gateCount: 3 });
  expect([...fields.get('DBZH').values]).toEqual([1, 2, 3, 4, 5, 6]);
});

it('reads pulses with an outside reader, and warns when the last is cut', async () => {
  const [pulseCount, gateCount, turnRad] = [4 * 64 + 1, 8, Math.PI / 4];
  const pulses = Array.from({ length: pulseCount }, (_, pulse) => {
    const bytes = Buffer.alloc(16 + 4 * gateCount);
    bytes.writeDoubleLE(Date.UTC(2020, 0, 1) + pulse);
    bytes.writeFloatLE(pulse / 64, 8);
    bytes.writeFloatLE(0.5, 12);
    bytes.writeInt16LE(Math.round(10_000 * Math.cos(turnRad * pulse)), 16);
    bytes.writeInt16LE(Math.round(10_000 * Math.sin(turnRad * pulse)), 18);
    return bytes;
  });
  const path = join(folder, 'hilltop.iq');
  writeFileSync(
    path,
    Buffer.concat([Buffer.from('HTIQ'), Buffer.of(gateCount, 0, 0, 0), ...pulses]).subarray(0, -1),
  );
  const pipeline = await pipelineWith('readers.ts', {
    moments: { use: 'moments/pulse-pair', in: { scan: 'read' } },
  });
  const { sweeps, messages } = await pipeline.run(path);
  expect(sweeps[0].geometry).toMatchObject({ rayCount: 4, gateCount });
  // The speed is λ Δφ / (4 π PRT).
  expect(Math.abs(sweeps[0].fields.get('VRADH').values[0])).toBeCloseTo(
    (0.053 * turnRad) / (4 * Math.PI * 0.001),
    2,
  );
  expect(messages).toContainEqual({ level: 'warning', text: expect.stringContaining('is cut in the pulse') });
});

it('gives the height of the beam above', async () => {
  const above = BUILT_IN_PLUGINS.find(({ name }) => name === 'sweep/above');
  const sweeps = [0.5, 1.5].map((fixedAngleDeg) =>
    buildSweep({ fixedAngleDeg, firstGateM: 50_000, fields: { DBZH: fixedAngleDeg } }),
  );
  const [low, top] = (await runStepOnScan(above, sweeps, { in: { field: 'DBZH' } })).sweeps;
  expect([low.field.values[0], top]).toEqual([1.5, {}]);
  // One degree spans 873 m at 50 km.
  expect(low.height.values[0]).toBeCloseTo(873, -1);
});
