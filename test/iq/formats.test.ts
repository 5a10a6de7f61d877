import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { writeIwrf } from '@echosift/iwrf';
import { RADAR, testPulses } from '@echosift/pulses/fixture';
import { simulateScan } from '@echosift/simulator';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  ARRAY_LAYOUTS,
  hasPython,
  PYTHON_NEED,
  RAW_LAYOUT,
  rawFile,
  writeArrayFiles,
} from '../../plugins/custom-iq/src/custom-iq.fixture.ts';
import { iwrfFile } from '../../plugins/iwrf/src/iwrf.fixture.ts';
import { radarKitFile } from '../../plugins/radarkit/src/radarkit.fixture.ts';
import { rvpFile } from '../../plugins/rvp/src/rvp.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { saved } from './readers.fixture.ts';

const [RAYS, PULSES, GATES] = [6, 16, 120];
const TOLERANCES = { DBTH: 0.02, ZDR: 0.02, RHOHV: 0.002, PHIDP: 0.1, VRADH: 0.01, SNRH: 0.02 };
const CLEAR_SNR_DB = 10;

const { volume } = simulateScan({ rayCount: RAYS, pulseCount: PULSES, gateCount: GATES, prfHz: 1000 });
const [{ iq }] = volume.sweeps;

/** The simulated samples, brought to the noise level that the test files state. */
const gain = 10 ** ((RADAR.noiseDb - iq.calibration.noiseHDb) / 20);
const pulses = testPulses(RAYS * PULSES, 0, (pulse) =>
  iq.withDwell(Math.floor(pulse / PULSES), (dwell) => {
    const start = (pulse % PULSES) * GATES;
    const pairs = ({ i, q }) =>
      [...i.subarray(start, start + GATES)].flatMap((real, gate) => [gain * real, gain * q[start + gate]]);
    return { h: pairs(dwell.h), v: pairs(dwell.v) };
  }),
);

/** The same pulses, never written. */
function inMemory() {
  const channel = (ray, name) => {
    const pairs = pulses.slice(ray * PULSES, (ray + 1) * PULSES).flatMap((pulse) => pulse[name]);
    const [i, q] = [0, 1].map((part) => Float32Array.from(pairs.filter((_, at) => at % 2 === part)));
    return { i, q };
  };
  const { noiseDb, baseDbz, firstGateM, wavelengthM } = RADAR;
  const sweep = {
    ...volume.sweeps[0],
    geometry: { ...volume.sweeps[0].geometry, firstGateM },
    nyquistMps: wavelengthM / 0.004,
    iq: {
      dualPolarisation: true,
      calibration: { noiseHDb: noiseDb, noiseVDb: noiseDb, baseHDbz: baseDbz, baseVDbz: baseDbz },
      withDwell: (ray, use) =>
        use({
          pulseCount: PULSES,
          gateCount: GATES,
          prtS: 0.001,
          h: channel(ray, 'h'),
          v: channel(ray, 'v'),
        }),
    },
  };
  return { info: { ...volume.info, wavelengthM }, sweeps: [sweep] };
}

async function momentsOf(input, profile = {}) {
  const steps = {
    read: { use: 'read/auto', with: { pulses: PULSES } },
    moments: { use: 'moments/pulse-pair', in: { scan: 'read' } },
  };
  const pipeline = await loadPipeline(
    { version: 1, steps, outputs: { SNRH: 'moments.SNRH' } },
    { radar: { version: 1, ...profile }, formats: [] },
  );
  return (await pipeline.run(input)).sweeps[0];
}

/** What a home-made file does not say. */
const profileFor = (use, layout) => ({
  wavelength: `${RADAR.wavelengthM} m`,
  calibration: {
    'noise-h': RADAR.noiseDb,
    'noise-v': RADAR.noiseDb,
    'base-h': RADAR.baseDbz,
    'base-v': RADAR.baseDbz,
  },
  reader: { use, with: { layout } },
});

it.each(['read/iq-raw', 'read/iq-arrays'])(
  'refuses %s without a layout before any file is read',
  async (use) => {
    await expect(loadPipeline({ version: 1, steps: { read: { use } } })).rejects.toThrow(/layout/);
  },
);

let expected: Awaited<ReturnType<typeof momentsOf>>;

beforeAll(async () => {
  expected = await momentsOf(inMemory());
});

function expectSameMoments({ fields, geometry }) {
  const snrsDb = expected.fields.get('SNRH').values;
  const gates = [...snrsDb.keys()].filter((gate) => snrsDb[gate] > CLEAR_SNR_DB);
  expect(gates.length).toBeGreaterThan(100);
  for (const [name, tolerance] of Object.entries(TOLERANCES)) {
    const [read, wanted] = [fields, expected.fields].map((map) => map.get(name).values);
    // RadarKit's first gate lies at range zero, where the others' lies one gate out.
    const rangeDb = (gate) =>
      20 * Math.log10((geometry.firstGateM / RADAR.gateSpacingM + (gate % GATES)) / (1 + (gate % GATES)));
    const errors = gates
      .filter((gate) => gate % GATES > 0)
      .map((gate) => Math.abs(read[gate] - wanted[gate] - (name === 'DBTH' ? rangeDb(gate) : 0)));
    expect(Math.max(...errors), name).toBeLessThan(tolerance);
  }
}

describe('the same simulated pulses give the same moments', () => {
  it.each([
    ['IWRF floats', () => iwrfFile(pulses, { encoding: 1 })],
    ['IWRF power and phase, big-endian', () => iwrfFile(pulses, { encoding: 3, little: false })],
    ['IWRF integers', () => iwrfFile(pulses, { encoding: 5 })],
    ['RVP', () => rvpFile(pulses)],
    ['RadarKit 5', () => radarKitFile(pulses, { version: 5 })],
    ['RadarKit 8', () => radarKitFile(pulses)],
  ])('as %s, known by content', async (_name, build) => {
    expectSameMoments(await momentsOf(saved(build())));
  });

  it('as our own writer packs them', async () => {
    const path = join(scratchFolder(), 'written');
    await writeIwrf(path, inMemory());
    expectSameMoments(await momentsOf(path));
  });

  it('as raw binary, described in a profile', async () => {
    expectSameMoments(await momentsOf(saved(rawFile(pulses)), profileFor('read/iq-raw', RAW_LAYOUT)));
  });
});

describeWith(PYTHON_NEED, hasPython)('the same simulated pulses as arrays', () => {
  const folder = scratchFolder();
  beforeAll(() => writeArrayFiles(folder, pulses));

  it.each(Object.entries(ARRAY_LAYOUTS))('give the same moments from the %s file', async (name, layout) => {
    expectSameMoments(await momentsOf(join(folder, name), profileFor('read/iq-arrays', layout)));
  });
});
