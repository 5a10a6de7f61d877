import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beamHeightM, firstField, gateRangeM, wrapDeg } from '@echosift/core';
import { loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { echosift, ROOT, succeed } from '../support/command.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const BOXPOL = 'gamic/2014-08-10--182000.ppi.mvol';
const KING_CITY = 'odim/WKR_201209090100_POLPPI.h5';
const LABELLED = [
  BOXPOL,
  'rainbow/dx50',
  'odim/CASBV_201907302000_0.4.h5',
  KING_CITY,
  'iris/SUR210819000227.RAWKPJV',
  'cfradial/MLL2217907250U.003.nc',
];
const WEATHER = 1;

const classify = async (input, sweeps = 'lowest') => (await loadPipeline('robust')).run(input, { sweeps });
const classesOf = (sweep) => sweep.fields.get('ECHO_CLASS').values;

/** Of the gates for which `counts` holds, given the gate's index, range and height. */
function shareKept(sweeps, counts) {
  let [kept, all] = [0, 0];
  for (const sweep of sweeps) {
    const { geometry } = sweep;
    const [z, rhohv] = [
      firstField(sweep, 'DBTH', 'DBZH').values,
      firstField(sweep, 'URHOHV', 'RHOHV')?.values,
    ];
    classesOf(sweep).forEach((code, index) => {
      if (Number.isNaN(code)) return;
      const rangeM = gateRangeM(geometry, index % geometry.gateCount);
      const heightM = beamHeightM(rangeM, geometry.elevationDeg[Math.floor(index / geometry.gateCount)]);
      if (!counts({ z: z[index], rhohv: rhohv?.[index], rangeM, heightM })) return;
      all++;
      kept += Number(code === WEATHER);
    });
  }
  expect(all).toBeGreaterThan(200);
  return kept / all;
}

const withFields = (sweep, fields) => ({ ...sweep, fields: new Map(fields) });

describeWithData('robust', () => {
  it('is made again by the documented command, and has the skill on radars in the fit and left out', async () => {
    const folder = scratchFolder();
    const words = [
      'fit',
      'robust',
      '--input',
      ...LABELLED.map(dataPath),
      '--max-weather-lost',
      '6.5%',
      '-o',
      'again.yaml',
      '--json',
    ];
    const { inFit, leftOut, leftOutUnit } = JSON.parse(await succeed(echosift(folder, ...words)));
    expect(readFileSync(join(folder, 'again.yaml'), 'utf8')).toBe(
      readFileSync(join(ROOT, 'pipelines/rules/robust.yaml'), 'utf8'),
    );
    expect(inFit.skill).toBeGreaterThan(0.85);
    expect(inFit.weatherLost).toBeLessThan(0.07);
    expect(inFit.coresLost).toBeLessThan(0.01);
    expect([leftOutUnit, leftOut.skill > 0.81]).toEqual(['radar', true]);
  });

  it("keeps KLBB's storm cores and its melting layer", async () => {
    const { sweeps } = await classify(dataPath('nexrad/KLBB20160601_150025_V06'), 'all');
    expect(
      shareKept(sweeps, ({ z, rhohv, rangeM }) => z >= 45 && rhohv >= 0.95 && rangeM >= 30_000),
    ).toBeGreaterThan(0.99);
    expect(
      shareKept(sweeps, ({ z, rhohv, heightM }) => z >= 25 && rhohv > 0.85 && rhohv < 0.97 && heightM > 2000),
    ).toBeGreaterThan(0.97);
  });

  it('keeps the bright band of an RHI', async () => {
    const { sweeps } = await classify(dataPath('cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc'));
    expect(
      shareKept(
        sweeps,
        ({ z, rhohv, heightM }) => z >= 25 && rhohv < 0.95 && heightM > 2000 && heightM < 3200,
      ),
    ).toBeGreaterThan(0.97);
  });

  it('removes noise, and keeps weak echo that is well correlated', async () => {
    const { sweeps } = await classify(dataPath(BOXPOL));
    expect(shareKept(sweeps, ({ z, rhohv }) => z < 5 && rhohv < 0.3)).toBeLessThan(0.01);
    expect(shareKept(sweeps, ({ z, rhohv }) => z < 10 && rhohv > 0.95)).toBeGreaterThan(0.9);
  });

  it('falls back on Z alone', async () => {
    const [sweep] = (await classify(dataPath(BOXPOL))).sweeps;
    const [unfiltered, filtered] = ['DBTH', 'DBZH'].map((name) => sweep.fields.get(name));
    const codes = classesOf((await classify(withFields(sweep, [['DBTH', unfiltered]]))).sweeps[0]);
    const shareRemoved = (holds) => {
      const own = codes.filter(
        (_, gate) => unfiltered.values[gate] >= 10 && holds(unfiltered.values[gate] - filtered.values[gate]),
      );
      return own.filter((code) => code !== WEATHER).length / own.length;
    };
    expect(shareRemoved((filteredDb) => filteredDb >= 10)).toBeGreaterThan(0.7);
    expect(shareRemoved((filteredDb) => filteredDb < 1)).toBeLessThan(0.1);
  });

  it.each([BOXPOL, KING_CITY])('is unmoved on %s by a ZDR bias and by the system phase', async (name) => {
    const [sweep] = (await classify(dataPath(name))).sweeps;
    const [zdr, phidp] = ['ZDR', 'PHIDP'].map((each) => sweep.fields.get(each));
    const before = classesOf(sweep);
    for (const shiftDeg of [77, 180, 301.5]) {
      const moved = withFields(sweep, [
        ...['DBTH', 'RHOHV'].map((each) => [each, sweep.fields.get(each)]),
        ['ZDR', { ...zdr, values: zdr.values.map((db) => db + 3) }],
        ['PHIDP', { ...phidp, values: phidp.values.map((deg) => wrapDeg(deg + shiftDeg, phidp.periodDeg)) }],
      ]);
      const changed = classesOf((await classify(moved)).sweeps[0]).filter(
        (code, gate) => !Object.is(code, before[gate]),
      );
      expect(changed.length / before.length).toBeLessThan(0.001);
    }
  });
});
