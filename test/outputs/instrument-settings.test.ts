// The expected settings are those in the files' headers, as xradar decodes IRIS and as Rainbow's XML states them.
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { write } from './metadata.fixture.ts';

const IRIS = {
  pulseWidthS: 2e-6,
  pulsesPerRay: 32,
  radarConstantHDb: 63.2,
  radarConstantVDb: 66.2,
  receiverBandwidthHz: 559e3,
  beamWidthVDeg: 0.95,
};
const CASES = [
  ['iris/SUR210819000227.RAWKPJV', 'odim', { ...IRIS, peakPowerW: 244_343 }],
  ['iris/SUR210819000227.RAWKPJV', 'cfradial', IRIS],
  [
    'rainbow/sample_rainbow_5_59.vol',
    'cfradial2',
    { pulseWidthS: 1.66e-6, pulsesPerRay: 42, radarConstantHDb: 66.467, radarConstantVDb: 66.686 },
  ],
] as const;

describeWithData("a vendor's settings", () => {
  it.each(CASES)('of %s reach %s', async (name, format, wanted) => {
    const [sweep] = (await readAny(await write(format, dataPath(name), { sweeps: [0] }))).sweeps;
    for (const [key, value] of Object.entries(wanted))
      expect(sweep.instrument[key] / value, key).toBeCloseTo(1, 5);
  });
});
