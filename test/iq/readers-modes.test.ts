// Each reader is given pulses of rain whose moments are known, in every mode that its format can state.

import { join } from 'node:path';
import { packed, RADAR, START_MS, testPulses } from '@echosift/pulses/fixture';
import { describe, expect, it } from 'vitest';
import {
  hasPython,
  PYTHON_NEED,
  RAW_LAYOUT,
  rawFile,
} from '../../plugins/custom-iq/src/custom-iq.fixture.ts';
import { iwrfFile, iwrfPacket } from '../../plugins/iwrf/src/iwrf.fixture.ts';
import { radarKitFile } from '../../plugins/radarkit/src/radarkit.fixture.ts';
import { rvpFile } from '../../plugins/rvp/src/rvp.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { python } from '../support/python.ts';
import { estimator, mean, run } from './moments-support.ts';
import { saved } from './readers.fixture.ts';

const [GATES, RAY_PULSES, PULSES] = [40, 16, 96];
const [ZDR_DB, PHIDP_DEG] = [2, 50];
const scatter = (a: number, b = 0) => (((Math.sin(12.9898 * a + 78.233 * b + 1) * 43_758.5453) % 1) + 1) % 1;
const randomDeg = (pulse: number) => 360 * scatter(pulse, 99);

/** Three scatterers in each gate, within 1.5 m/s of `velocityMps`. `prtOf` gives the time before each pulse. */
function rainPulses({
  velocityMps = 5,
  prtOf = (_: number) => 0.001,
  phaseDeg = (_: number) => 0,
  receivers = '',
  gatesOf = (_: number) => GATES,
}) {
  let timeS = 0;
  return testPulses(PULSES, 0, (pulse) => {
    timeS += prtOf(pulse);
    const echo = (gain: number, turnDeg: number) =>
      Array.from({ length: gatesOf(pulse) }, (_, gate) => {
        const phases = [-1.5, 0, 1.5].map(
          (mps, index) =>
            (-4 * Math.PI * (velocityMps + mps) * timeS) / RADAR.wavelengthM +
            7 * scatter(gate, index) +
            ((turnDeg + phaseDeg(pulse)) * Math.PI) / 180,
        );
        return [Math.cos, Math.sin].map(
          (wave) => 0.01 * gain * (wave(phases[0]) / 3 + wave(phases[1]) + wave(phases[2]) / 3),
        );
      }).flat();
    const [h, v, cross] = [echo(1, 0), echo(10 ** (-ZDR_DB / 20), PHIDP_DEG), echo(0.03, 10)];
    const isH = pulse % 2 === 1;
    const [first, second] = !receivers
      ? [h, v]
      : isH
        ? [h, cross]
        : receivers === 'fixed'
          ? [cross, v]
          : [v, cross];
    const hvFlag = receivers ? Number(isH) : 3;
    return {
      timeMs: START_MS + 1000 * timeS,
      prtS: prtOf(pulse),
      h: first,
      v: second,
      hvFlag,
      header: { iPolarBits: hvFlag },
    };
  });
}

const staggered = { velocityMps: 13, prtOf: (pulse: number) => (pulse % 2 ? 0.0015 : 0.001) };
const dualPrf = { velocityMps: -19, prtOf: (pulse: number) => (pulse & RAY_PULSES ? 0.004 / 3 : 0.001) };
const withBurst = (pulses, name: string) => pulses.map((pulse, at) => ({ ...pulse, [name]: randomDeg(at) }));
const magnetron = (name: string) => withBurst(rainPulses({ phaseDeg: randomDeg }), name);

/** A raw file whose pulses also hold their PRT, polarisation and burst phase, and no time. */
function rawWithModes(pulses) {
  const { time: _time, ...common } = RAW_LAYOUT;
  const layout = {
    ...common,
    'pulse-header': 32,
    'start-time': '2024-05-01T12:00:00Z',
    prt: { at: 20, type: 'float32' },
    polarisation: { at: 24, type: 'float32' },
    'burst-phase': { at: 28, type: 'float32' },
  };
  const samples = ({ prtS, hvFlag, burstDeg = 0, h, v }) =>
    packed('Float32', [prtS, hvFlag, burstDeg, ...h, ...v]);
  return [rawFile(pulses, { samples }), { use: 'read/iq-raw', with: { layout, pulses: RAY_PULSES } }];
}

async function readMoments(file, reader = { use: 'read/auto', with: { pulses: RAY_PULSES } }) {
  const { steps, ...pipeline } = estimator('pulse-pair');
  const radar = {
    version: 1,
    wavelength: `${RADAR.wavelengthM} m`,
    calibration: { 'noise-h': -100, 'noise-v': -100, 'base-h': 0, 'base-v': 0 },
  };
  return run(
    { ...pipeline, steps: { ...steps, read: reader } },
    typeof file === 'string' ? file : saved(file),
    { radar },
  );
}

function expectRain({ values, sweeps }, velocityMps: number) {
  expect(sweeps.map(({ geometry }) => geometry.rayCount)).toEqual([PULSES / RAY_PULSES]);
  const means = ['VRADH', 'ZDR', 'PHIDP'].map((name) => mean(values[name].filter(Number.isFinite)));
  expect(means).toEqual([velocityMps, ZDR_DB, PHIDP_DEG].map((value) => expect.closeTo(value, 0)));
}

describe.each([
  ['IWRF', (pulses) => [iwrfFile(pulses, { modes: [0, 0, 0] })]],
  ['RVP', (pulses) => [rvpFile(pulses, { info: { iPolarization: pulses[0].hvFlag === 3 ? 3 : 2 } })]],
  ['raw binary', rawWithModes],
])('%s', (_name, build) => {
  it.each([
    ['staggered PRT', staggered],
    ['dual PRF', dualPrf],
    ['alternating H and V with a co-polar receiver', { velocityMps: 6, receivers: 'co-cross' }],
    ['alternating H and V with fixed receivers', { velocityMps: -6, receivers: 'fixed' }],
  ])('gives the moments of %s', async (_mode, options) => {
    expectRain(await readMoments(...build(rainPulses(options))), options.velocityMps);
  });

  it('gives no velocity, and warns, when the phase is random and there is no burst', async () => {
    const { values, said } = await readMoments(...build(rainPulses({ phaseDeg: randomDeg })));
    expect(said).toMatch(/random from pulse to pulse, as from a magnetron/);
    expect([values.VRADH, values.WRADH, mean(values.ZDR)]).toEqual([
      undefined,
      undefined,
      expect.closeTo(ZDR_DB),
    ]);
  });
});

it.each([
  ['IWRF, by its header', () => [iwrfFile(magnetron('burstDeg'))]],
  ['IWRF, by its burst samples', () => [iwrfFile(magnetron('burstSampleDeg'), { burstGates: 2 })]],
  [
    'IWRF that is cohered already',
    () => [iwrfFile(withBurst(rainPulses({}), 'burstDeg').map((pulse) => ({ ...pulse, cohered: 0 })))],
  ],
  ['RVP, by its burst samples', () => [rvpFile(magnetron('burstSampleDeg'))]],
  [
    'RVP, by its header',
    () => [
      rvpFile(
        magnetron('deg').map((pulse) => ({
          ...pulse,
          header: { 'RX[0].iBurstArg': Math.round((pulse.deg * 65_536) / 360) },
        })),
      ),
    ],
  ],
  ['raw binary', () => rawWithModes(magnetron('burstDeg'))],
  [
    'raw binary that states the correction',
    () => rawWithModes(magnetron('deg').map((pulse) => ({ ...pulse, burstDeg: -pulse.deg }))),
  ],
])('coheres a magnetron in %s', async (_name, build) => {
  expectRain(await readMoments(...build()), 5);
});

it.each([
  ['staggered PRT', staggered, [0.001, 0.0015]],
  ['dual PRF', { ...dualPrf, prtOf: (pulse: number) => dualPrf.prtOf(pulse - 1) }, [0.001, 0.004 / 3]],
])('RadarKit gives the moments of %s', async (_mode, options, prtsS) => {
  expectRain(await readMoments(radarKitFile(rainPulses(options), { prtsS })), options.velocityMps);
});

it('finds staggering that only the time stamps show', async () => {
  const pulses = rainPulses(staggered).map((pulse) => ({ ...pulse, prtS: 0.001 }));
  expectRain(await readMoments(iwrfFile(pulses, { modes: [5, 1, 2] })), staggered.velocityMps);
});

it.each([
  ['staggered PRT', { ...staggered, gatesOf: (pulse: number) => (pulse % 2 ? GATES : 50) }, 0],
  ['dual PRF', { ...dualPrf, gatesOf: (pulse: number) => (pulse & RAY_PULSES ? 50 : GATES) }, 3],
])('keeps the gates of %s when the long PRT has more', async (_mode, options, longRays) => {
  const read = await readMoments(iwrfFile(rainPulses(options)));
  expectRain(read, options.velocityMps);
  expect(read.values.DBZH.filter(Number.isFinite)).toHaveLength(6 * GATES + 10 * longRays);
});

it.each([
  [
    'its burst phase',
    () =>
      iwrfFile(
        rainPulses({}).map((pulse, at) => ({
          ...pulse,
          burstDeg: ((22.5 * at * (at + 1) * (2 * at + 1)) / 6) % 360,
        })),
      ),
  ],
  [
    'a packet',
    () =>
      Buffer.concat([
        iwrfPacket(10, 4096, [
          [56, 'Int32', 32],
          [72, 'Float32', 22.5],
        ]),
        iwrfFile(rainPulses({}), { modes: [5, 0, 1] }),
      ]),
  ],
])('refuses SZ coding that shows only in %s', async (_place, build) => {
  await expect(readMoments(build())).rejects.toThrow('phase coding (SZ)');
});

describeWith(PYTHON_NEED, hasPython)('arrays', () => {
  it('give the moments of a magnetron with alternating H and V, and of staggered PRT', async () => {
    const alternating = withBurst(rainPulses({ phaseDeg: randomDeg, receivers: 'fixed' }), 'burstDeg');
    const path = join(scratchFolder(), 'modes.h5');
    python(
      `
with h5py.File(args[0], 'w') as f:
    for group, pulses in json.load(open(args[1])).items():
        for name in ['prtS', 'azimuthDeg', 'burstDeg']: f[f'{group}/{name}'] = [pulse.get(name, 0) for pulse in pulses]
        f[f'{group}/code'] = [7 + pulse['hvFlag'] for pulse in pulses]
        for name in 'hv': f[f'{group}/{name}'] = np.reshape([pulse[name] for pulse in pulses], (len(pulses), -1, 2))`,
      path,
      saved(JSON.stringify({ alternating, staggered: rainPulses(staggered) })),
    );
    for (const [group, velocityMps] of [
      ['alternating', 5],
      ['staggered', staggered.velocityMps],
    ] as const) {
      const names = {
        h: 'h',
        v: 'v',
        prt: 'prtS',
        azimuth: 'azimuthDeg',
        polarisation: 'code',
        'burst-phase': 'burstDeg',
      };
      const layout = {
        ...Object.fromEntries(Object.entries(names).map(([key, name]) => [key, `${group}/${name}`])),
        'h-code': 8,
        elevation: 1,
        range: { first: '75 m', spacing: '150 m' },
      };
      expectRain(
        await readMoments(path, { use: 'read/iq-arrays', with: { layout, pulses: RAY_PULSES } }),
        velocityMps,
      );
    }
  });
});
