import { readFileSync } from 'node:fs';
import { lazyField, scanAnglesDeg, wrapDeg } from '@echosift/core';
import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convertTo, readAny } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';

const INFO = {
  format: 'test',
  startTimeMs: Date.UTC(2020, 0, 1),
  radarName: 'Åtvidaberg',
  site: { latitudeDeg: 58.1, longitudeDeg: -15.9, altitudeM: 222 },
  wavelengthM: 0.0535,
  beamWidthDeg: 1,
};

function byAngle(geometry) {
  const anglesDeg = scanAnglesDeg(geometry);
  return [...anglesDeg.keys()].sort((a, b) => anglesDeg[a] - anglesDeg[b]);
}

/** The first gate that differs in its value or its kind of missing value. ODIM puts rays in order of angle. */
function firstDifference(found, wanted, name: string) {
  const { gateCount } = wanted.geometry;
  const [a, b] = [found, wanted].map(({ fields, geometry }) => {
    const { values, noEcho } = fields.get(name);
    return { values, noEcho, order: byAngle(geometry) };
  });
  for (let place = 0; place < a.order.length; place++) {
    for (let gate = 0; gate < gateCount; gate++) {
      const [i, j] = [a.order[place] * gateCount + gate, b.order[place] * gateCount + gate];
      // Signed codes have another offset, which may move the last bit, or a zero by 1e-15.
      const isSame = Number.isNaN(b.values[j])
        ? Number.isNaN(a.values[i]) && !a.noEcho?.[i] === !b.noEcho?.[j]
        : Math.abs(a.values[i] - b.values[j]) <= 1.2e-7 * Math.abs(b.values[j]) + 1e-9;
      if (!isSame) return `${name}, ray ${b.order[place]}, gate ${gate}: ${a.values[i]} for ${b.values[j]}`;
    }
  }
  return undefined;
}

function expectSameSweep(found, wanted) {
  const { mode, rayCount, gateCount } = wanted.geometry;
  expect(found.geometry).toMatchObject({ mode, rayCount, gateCount });
  for (const key of ['firstGateM', 'gateSpacingM', 'fixedAngleDeg'])
    expect(found.geometry[key]).toBeCloseTo(wanted.geometry[key], 4);
  for (const key of ['azimuthDeg', 'elevationDeg', 'timeMs']) {
    const [a, b] = [found, wanted].map(({ geometry }) =>
      Array.from(byAngle(geometry), (ray) => geometry[key][ray]),
    );
    const apart = a.map((value, ray) => (key === 'timeMs' ? value - b[ray] : wrapDeg(value - b[ray])));
    expect(Math.max(...apart.map(Math.abs)), key).toBeLessThan(1e-3);
  }
  expect(found.nyquistMps ?? 0).toBeCloseTo(wanted.nyquistMps ?? 0, 4);
  expect(found.prtS ?? 0).toBeCloseTo(wanted.prtS ?? 0, 9);
  expect([...found.fields.keys()].sort()).toEqual([...wanted.fields.keys()].sort());
  for (const [name, { unit, periodDeg }] of wanted.fields) {
    expect([found.fields.get(name).unit, found.fields.get(name).periodDeg], name).toEqual([unit, periodDeg]);
    expect(firstDifference(found, wanted, name)).toBeUndefined();
  }
}

async function expectRoundTrip(format: string, volume) {
  const { sweeps, info } = await readAny(await convertTo(format, volume));
  expect(sweeps).toHaveLength(volume.sweeps.length);
  // CfRadial puts the sweeps in time order.
  const startMs = ({ geometry }) => (format === 'odim' ? 0 : Math.min(...geometry.timeMs));
  const wanted = volume.sweeps.toSorted((a, b) => startMs(a) - startMs(b));
  for (const [index, sweep] of sweeps.entries()) expectSameSweep(sweep, wanted[index]);
  expect(info.site).toEqual(volume.info.site);
  expect(info.wavelengthM ?? 0).toBeCloseTo(volume.info.wavelengthM ?? 0, 9);
  return { sweeps, info };
}

const packedField = (count: number) =>
  fc
    .record({
      Type: fc.constantFrom(Uint8Array, Int8Array, Uint16Array, Int16Array),
      numbers: fc.array(fc.integer({ min: -4, max: 4 }), { minLength: count, maxLength: count }),
      gain: fc.constantFrom(0.5, 1, -0.01, 1 / 254),
      offset: fc.constantFrom(0, -32, 0.3),
      specials: fc.constantFrom([0, 1], [-1, 0], [0], [undefined, 2], []),
    })
    .map(({ Type, numbers, gain, offset, specials }) => {
      const [noEchoCode, notMeasuredCode] = specials.map((code) => code && Type.of(code)[0]);
      return lazyField({ unit: 'dB' }, () => ({
        codes: Type.from(numbers),
        gain,
        offset,
        noEchoCode,
        notMeasuredCode,
      }));
    });

const plainField = (count: number) =>
  fc
    .array(fc.oneof(fc.float({ min: -200, max: 200, noNaN: true }), fc.constantFrom('quiet', 'unknown')), {
      minLength: count,
      maxLength: count,
    })
    .map((gates) => ({
      unit: 'dB',
      values: Float32Array.from(gates, Number),
      noEcho: Uint8Array.from(gates, (gate) => Number(gate === 'quiet')),
    }));

const anySweep = fc
  .record({
    mode: fc.constantFrom('ppi', 'rhi'),
    rayCount: fc.integer({ min: 1, max: 7 }),
    gateCount: fc.integer({ min: 1, max: 9 }),
    gateSpacingM: fc.constantFrom(250, 74.95),
    firstGateM: fc.constantFrom(125, 0, -375),
    startDeg: fc.constantFrom(0.25, 7, 77),
  })
  .chain((recipe) => {
    const count = recipe.rayCount * recipe.gateCount;
    const names = fc.constantFrom('ZDR', 'SNRH', 'LDR', 'Own', ...'ABCDEFG');
    const fields = fc.dictionary(names, fc.oneof(packedField(count), plainField(count)), { minKeys: 1 });
    return fc
      .tuple(fields, fc.option(fc.constantFrom(8, 26.5), { nil: undefined }))
      .map(([made, nyquistMps]) => ({ ...buildSweep({ ...recipe, fields: made }), nyquistMps }));
  });

describe.each(['cfradial', 'cfradial2', 'odim'])('through %s', (format) => {
  it('sweeps of any geometry and packing keep their values, and no echo apart from no data', async () => {
    const volumes = fc
      .array(anySweep, { minLength: 1, maxLength: 4 })
      .map((sweeps) => ({ info: INFO, sweeps }));
    await fc.assert(
      fc.asyncProperty(volumes, async (volume) => void (await expectRoundTrip(format, volume))),
    );
  });

  it('classes, a phase period, the name and the time are kept', async () => {
    const classes = [
      { code: 1, name: 'weather', removed: false },
      { code: 200, name: 'ground_clutter', removed: true },
    ];
    const ECHO_CLASS = {
      unit: '1',
      classes,
      values: Float32Array.of(1, 200, Number.NaN),
      noEcho: Uint8Array.of(0, 0, 1),
    };
    const PHIDP = { unit: 'deg', periodDeg: 180, values: Float32Array.of(10, 20, 30) };
    const sweep = buildSweep({ rayCount: 1, gateCount: 3, fields: { ECHO_CLASS, PHIDP, DBTH: 5 } });
    const { sweeps, info } = await expectRoundTrip(format, { info: INFO, sweeps: [sweep] });
    expect(sweeps[0].fields.get('ECHO_CLASS').classes).toEqual(classes);
    expect(info).toMatchObject({ radarName: INFO.radarName, startTimeMs: INFO.startTimeMs, beamWidthDeg: 1 });
  });

  it('a byte that uses every code still has its no echo', async () => {
    const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
    const ZDR = lazyField({ unit: 'dB' }, () => ({ codes, gain: 0.1, offset: -8, noEchoCode: 0 }));
    const first = await expectRoundTrip(format, {
      info: INFO,
      sweeps: [buildSweep({ rayCount: 2, gateCount: 128, fields: { ZDR } })],
    });
    await expectRoundTrip(format, first);
  });

  it('many small sweeps after a smaller one, which take a deep index of chunks, are kept', async () => {
    const sweeps = [1, 5000].map((gateCount) =>
      buildSweep({ rayCount: 1, gateCount, fields: { ZDR: (_ray, gate) => gate } }),
    );
    await expectRoundTrip(format, { info: INFO, sweeps });
  });

  it('equal input gives equal bytes', async () => {
    const volume = { info: INFO, sweeps: [buildSweep({ fields: { DBZH: (ray, gate) => ray + gate } })] };
    expect(readFileSync(await convertTo(format, volume))).toEqual(
      readFileSync(await convertTo(format, volume)),
    );
  });

  describeWithData('a real scan', () => {
    it.each([
      'gamic/2014-08-10--182000.ppi.mvol',
      'odim/WKR_201209090100_POLPPI.h5',
      'odim/seatv-RHIVol-20251215-085918-2621.h5',
      'odim/20130429043000.rad.bewid.pvol.dbzh.scan1.hdf',
      'cfradial/houkasacrcfrM1.a1.20210922.150006.nc',
      'nexrad/KLIX20050828_180149.gz',
    ])('%s is kept', async (name) => {
      await expectRoundTrip(format, await readAny(dataPath(name)));
    });
  });
});

it('a field whose name CfRadial uses for something else is renamed, not lost', async () => {
  const sweep = buildSweep({ fields: { range: 1, 'a/b c': 2, no_echo_1: 3 } });
  const { sweeps } = await readAny(await convertTo('cfradial', { info: INFO, sweeps: [sweep] }));
  expect(
    [...sweeps[0].fields].map(([name, { sourceName, values }]) => [name, sourceName, values[0]]),
  ).toEqual([
    ['FIELD_range', 'range', 1],
    ['a_b_c', 'a/b c', 2],
    ['FIELD_no_echo_1', 'no_echo_1', 3],
  ]);
});
