import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Dwell, type Volume, wrapDeg } from '@echosift/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasPython, PYTHON_NEED } from '../../plugins/custom-iq/src/custom-iq.fixture.ts';
import { dataPath, describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { python } from '../support/python.ts';
import { estimator, evenScan, mean, run, withIq } from './moments-support.ts';

const RAIN = { snrDb: 20, widthMps: 2, velocityMps: 7, zdrDb: 1, rhohv: 0.99, phidpDeg: 40 };
/** The amplitude of the simulated radar's noise. */
const NOISE = 10 ** (-77 / 20);
const [GOOD, RESIDUE, SECOND_TRIP, CLIPPED] = [1, 2, 3, 4];

const share = (gates: readonly number[], holds: (gate: number) => boolean) =>
  mean(gates.map((gate) => Number(holds(gate))));
const shareOf = (values: readonly number[], value: number) =>
  mean(values.map((each) => Number(each === value)));

/** `change` gets a sample of either channel as I and Q, with its place. */
function changeSamples(
  volume: Volume,
  change: (i: number, q: number, pulse: number, gate: number, ray: number) => number[],
) {
  const changeChannel = ({ i, q }, { gateCount }: Dwell, ray: number) => {
    const changed = { i: i.slice(), q: q.slice() };
    for (let at = 0; at < i.length; at++)
      [changed.i[at], changed.q[at]] = change(i[at], q[at], Math.floor(at / gateCount), at % gateCount, ray);
    return changed;
  };
  return withIq(volume, (iq) => ({
    withDwell: (ray, use) =>
      iq.withDwell(ray, (dwell) =>
        use({ ...dwell, h: changeChannel(dwell.h, dwell, ray), v: changeChannel(dwell.v, dwell, ray) }),
      ),
  }));
}

describe('iq-filter', () => {
  it('flags nothing in plain rain', async () => {
    const { values } = await run('iq-filter', evenScan({ rain: RAIN }));
    expect([shareOf(values.IQ_FLAG, GOOD), values.CLIPPED]).toEqual([1, undefined]);
  });

  it('subtracts a DC offset', async () => {
    const scan = changeSamples(evenScan({}), (i, q) => [i + 3 * NOISE, q - NOISE]);
    const { values, said } = await run('iq-filter', scan);
    expect((values.DBZH_CLEAN ?? []).filter(Number.isFinite).length).toBeLessThan(10);
    expect(said).toMatch(/DC offset/);
  });

  it('gives gates that were hit by interference nearly the moments that they had', async () => {
    const clean = evenScan({ rain: RAIN });
    const hit = changeSamples(clean, (i, q, pulse, gate) => [
      i + (pulse === gate % 64 || pulse === 30 ? 200 * NOISE : 0),
      q,
    ]);
    const [found, wanted] = [
      (await run('iq-filter', hit)).values,
      (await run(estimator('pulse-pair'), clean)).values,
    ];
    for (const [name, tolerance] of Object.entries({ DBZH: 0.3, VRADH: 0.2, PHIDP: 1 }))
      expect(
        share(
          [...wanted[name].keys()],
          (gate) => Math.abs(found[name][gate] - wanted[name][gate]) < tolerance,
        ),
        name,
      ).toBeGreaterThan(0.97);
  });

  it('removes the phase noise that strong clutter leaves', async () => {
    const { values } = await run(
      'iq-filter',
      evenScan({ clutter: { snrDb: 65, widthMps: 0.1, steadyShare: 0.9, rhohv: 0.3 } }),
    );
    expect(shareOf(values.IQ_FLAG, RESIDUE)).toBeGreaterThan(0.95);
    expect(values.DBZH_CLEAN.filter(Number.isFinite).length).toBeLessThan(0.05 * values.DBZH.length);
  });

  it('flags echo whose phase is random as second trip', async () => {
    const scan = changeSamples(evenScan({ rain: RAIN }), (i, q, pulse, gate, ray) => {
      const rad = gate < 50 ? 0 : 43_758 * Math.sin(pulse + 64 * ray);
      return [i * Math.cos(rad) - q * Math.sin(rad), q * Math.cos(rad) + i * Math.sin(rad)];
    });
    const { IQ_FLAG } = (await run('iq-filter', scan)).values;
    expect(
      shareOf(
        IQ_FLAG.filter((_, gate) => gate % 100 < 50),
        GOOD,
      ),
    ).toBe(1);
    expect(
      shareOf(
        IQ_FLAG.filter((_, gate) => gate % 100 > 52),
        SECOND_TRIP,
      ),
    ).toBeGreaterThan(0.85);
  });

  it.each([
    [
      'I and Q',
      (i: number, q: number) => [i, q].map((part) => Math.max(-100 * NOISE, Math.min(100 * NOISE, part))),
    ],
    [
      'the amplitude',
      (i: number, q: number) => [i, q].map((part) => part * Math.min(1, (100 * NOISE) / Math.hypot(i, q))),
    ],
  ])('flags the gates where %s met a limit, and warns', async (_name, limit) => {
    const scan = changeSamples(evenScan({ rain: RAIN }), (i, q, _pulse, gate) =>
      gate % 100 < 3 ? limit(15 * i, 15 * q) : [i, q],
    );
    const { values, said } = await run('iq-filter', scan);
    const flagged = [...values.IQ_FLAG.keys()].filter((gate) => values.IQ_FLAG[gate] === CLIPPED);
    expect(flagged).toEqual([...values.IQ_FLAG.keys()].filter((gate) => gate % 100 < 3));
    expect(said).toMatch(/clipped/);
  });
});

const SCRIPT = dataPath('../tools/harsh_iq.py');

describeWith(
  `harsh_iq.py in a folder "tools" beside the data, and ${PYTHON_NEED}`,
  existsSync(SCRIPT) && hasPython,
)('iq-filter on harsh scenes that another program wrote', () => {
  const folder = scratchFolder();
  let truths: Record<string, Record<string, number[]>>;

  beforeAll(() => {
    execFileSync('/usr/bin/python3', [SCRIPT, folder, '3'], {
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
    });
    truths = python(
      `
import glob, os
files = {os.path.basename(path)[:-9]: h5py.File(path) for path in glob.glob(args[0] + '/*.truth.h5')}
print(json.dumps({name: {key: f[key][:].astype(float).ravel().tolist() for key in f} for name, f in files.items()}))`,
      folder,
    );
  }, 600_000);

  /** Gates of rain that moves, under clutter that is this much stronger. The rain's SNR is 20 dB. */
  const buried = (fromDb: number, toDb: number) => (truth, gate: number) =>
    Math.abs(truth.velocity_mps[gate]) >= 4 &&
    truth.clutter_over_noise_db[gate] >= 20 + fromDb &&
    truth.clutter_over_noise_db[gate] <= 20 + toDb;
  const within = (db: number) => (values, truth, gate: number) =>
    Math.abs(values.DBZH_CLEAN[gate] - truth.rain_dbz[gate]) <= db;
  const isEmpty = (values, _truth, gate: number) => !Number.isFinite(values.DBZH_CLEAN?.[gate]);

  it.each([
    [
      'points',
      0.95,
      buried(-5, 10),
      (values, _truth, gate) => Math.abs(wrapDeg(values.PHIDP[gate] - 40)) <= 10,
    ],
    ['wind', 0.85, buried(30, 50), within(4)],
    ['fast-scan', 0.85, buried(20, 30), within(4)],
    ['dry-magnetron', 0.95, (truth, gate) => truth.clutter_over_noise_db[gate] > 40, isEmpty],
    ['pulsed-interference', 0.95, (truth, gate) => truth.hit[gate] > 0, within(3)],
    ['dc-offset', 0.95, () => true, isEmpty],
    [
      'still-snow',
      0.8,
      () => true,
      (values, truth, gate) => values.DBZH_CLEAN[gate] > truth.rain_dbz[gate] - 10,
    ],
  ])('%s is right on %f of its gates', async (name, wanted, isScored, isRight) => {
    const truth = truths[name];
    const { values } = await run('iq-filter', join(folder, `${name}.h5`), {
      radar: join(folder, `${name}.yaml`),
    });
    const gates = [...truth.hit.keys()].filter((gate) => isScored(truth, gate));
    expect(share(gates, (gate) => isRight(values, truth, gate))).toBeGreaterThan(wanted);
  });
});
