import { loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { dataPath, describeWithData } from '../support/data.ts';
import { offsetIn, runSteps } from './steps.ts';

const SLOW_MS = 60_000;
const BOXPOL = 'gamic/2014-08-10--182000.ppi.mvol';
const BLAINVILLE = 'odim/CASBV_201907302000_0.4.h5';

const findSpokes = (file, rhohv = null) =>
  runSteps(
    dataPath(file),
    { spokes: { use: 'qc/spokes', in: { z: ['read.DBTH', 'read.DBZH'], rhohv } } },
    { FLAG: 'spokes' },
  );

async function chainOffsetDb(file, radar?) {
  const { messages } = await (await loadPipeline('qc-chain', { radar })).run(dataPath(file), {
    sweeps: 'lowest',
  });
  return offsetIn(messages.map(({ text }) => text).join('\n'));
}

describeWithData('spokes', () => {
  it.each(['read.RHOHV', null])(
    'leave Blainville, and its storms stay, with rhoHV from %s',
    async (rhohv) => {
      const { FLAG, DBTH, RHOHV, sweeps } = await findSpokes(BLAINVILLE, rhohv);
      const { azimuthDeg, gateCount, gateSpacingM } = sweeps[0].geometry;
      const isOnSpoke = (gate) =>
        [177.5, 205.5, 212.25, 229.75].some(
          (deg) => Math.abs(azimuthDeg[Math.floor(gate / gateCount)] - deg) < 1,
        );
      const flaggedShare = (isChosen) => {
        const flags = FLAG.values.filter(
          (flag, gate) => flag >= 0 && (gate % gateCount) * gateSpacingM > 60_000 && isChosen(gate),
        );
        expect(flags.length).toBeGreaterThan(1000);
        return flags.filter(Boolean).length / flags.length;
      };
      expect(flaggedShare((gate) => isOnSpoke(gate) && RHOHV.values[gate] < 0.7)).toBeGreaterThan(0.85);
      expect(flaggedShare((gate) => DBTH.values[gate] >= 20 && RHOHV.values[gate] >= 0.95)).toBeLessThan(
        0.005,
      );
      expect(flaggedShare((gate) => DBTH.values[gate] >= 40)).toBe(0);
    },
    SLOW_MS,
  );

  it.each([
    BOXPOL,
    'cfradial/jma',
    'cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc',
    'rainbow/dx50',
    'iris/cor-main131125105503.RAW2049',
  ])(
    'are not found in the rain of %s',
    async (file) => {
      const { sweeps } = await findSpokes(file);
      expect(sweeps.some(({ fields }) => fields.get('FLAG').values.includes(1))).toBe(false);
    },
    SLOW_MS,
  );
});

describeWithData('the chain', () => {
  it(
    "finds Surgavere's ZDR about 2 dB low",
    async () => {
      expect(Math.abs((await chainOffsetDb('iris/SUR210819000227.RAWKPJV')) + 2)).toBeLessThan(0.4);
    },
    SLOW_MS,
  );

  it.each([
    [BOXPOL, 1.5],
    [BLAINVILLE, -0.7],
  ])(
    'recovers from %s an added offset of %f dB',
    async (file, addedDb) => {
      const shifted = await chainOffsetDb(file, { version: 1, calibration: { 'zdr-offset': -addedDb } });
      expect(shifted - (await chainOffsetDb(file))).toBeCloseTo(addedDb, 1);
    },
    SLOW_MS,
  );
});
