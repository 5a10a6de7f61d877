import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { START_MS, testPulses } from '@echosift/pulses/fixture';
import { readScan } from '@echosift/testkit';
import { beforeAll, expect, it } from 'vitest';
import {
  ARRAY_LAYOUTS,
  hasPython,
  PYTHON_NEED,
  writeArrayFiles,
} from '../../plugins/custom-iq/src/custom-iq.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { python } from '../support/python.ts';
import { arrays, expectSamples, readDwells } from './readers.fixture.ts';

describeWith(PYTHON_NEED, hasPython)('read/iq-arrays', () => {
  const pulses = testPulses(48, 3);
  const folder = scratchFolder();
  const read = (name, layout = {}, options = { pulses: 16 }) =>
    readDwells(arrays, join(folder, name), { layout: { ...ARRAY_LAYOUTS[name], ...layout }, ...options });

  beforeAll(() => writeArrayFiles(folder, pulses));

  it.each(Object.keys(ARRAY_LAYOUTS))('reads the %s file', async (name) => {
    const { dwells, sweeps, info, warnings } = await read(name);
    expectSamples(dwells, pulses);
    expect([info.startTimeMs, warnings]).toEqual([START_MS, []]);
    const [{ geometry, prtS }] = sweeps;
    expect(geometry).toMatchObject({ mode: 'ppi', fixedAngleDeg: 0.5, firstGateM: 150, gateSpacingM: 150 });
    expect([...geometry.azimuthDeg]).toEqual([10.5, 11.5, 12.5]);
    expect([prtS, geometry.timeMs[1] - START_MS]).toEqual([expect.closeTo(0.001, 8), expect.closeTo(23.5)]);
  });

  it("keeps the file's rays by default", async () => {
    expect((await read('rays', {}, {})).dwells.map((dwell) => dwell.pulseCount)).toEqual([16, 16, 16]);
  });

  it('gives the whole rays of a cut file, with a warning', async () => {
    const bytes = readFileSync(join(folder, 'classic')).subarray(0, -100);
    const { dwells, warnings } = await readDwells(arrays, bytes, {
      layout: ARRAY_LAYOUTS.classic,
      pulses: 16,
    });
    expectSamples(dwells, pulses.slice(0, 32));
    expect(warnings[0]).toMatch(/is cut/);
  });

  it('streams a complex variable that is too large to read whole', async () => {
    const path = join(folder, 'long');
    // Only the first and last rays are written, so the file stays small on disk.
    python(
      `
with h5py.File(args[0], 'w') as f:
    h = f.create_dataset('h', (8208, 4096), 'c8')
    h[:16], h[-16:] = 1 + 2j, 3 + 4j`,
      path,
    );
    const range = { first: '75 m', spacing: '150 m' };
    const layout = { h: 'h', range, prt: '1 ms', azimuth: { start: 0, rate: 10 }, elevation: 1 };
    const ends = [];
    await readScan(arrays, path, {
      options: { layout, pulses: 16 },
      onSweep({ iq, geometry }) {
        for (const ray of [0, geometry.rayCount - 1])
          iq.withDwell(ray, ({ h }) => ends.push([h.i.at(-1), h.q.at(-1)]));
      },
    });
    expect(ends).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it.each([
    [{ azimuth: 'azi' }, /has no variable "azi"/],
    [{ h: 'Ih' }, /has the shape 48 x 3; wanted complex numbers/],
    [{ azimuth: 'range' }, /has 3 values; wanted one, or one for each of the 48 pulses/],
    [{ range: 'az' }, /has 48 values, but the samples' last axis has 3 gates/],
    [{ prt: 'el' }, /has the unit "degrees"/],
  ])('says what is wrong with %j', async (layout, message) => {
    await expect(read('classic', layout)).rejects.toThrow(message);
  });

  it.each(Object.keys(ARRAY_LAYOUTS))(
    'survives mutations of the %s file',
    { timeout: 600_000 },
    async (name) => {
      await expectToSurviveMutations(arrays, readFileSync(join(folder, name)), {
        layout: ARRAY_LAYOUTS[name],
        pulses: 16,
      });
    },
  );
});
