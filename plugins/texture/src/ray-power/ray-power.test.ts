import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { rayPower } from './ray-power.ts';

it('tells a ray of one power from even rain, whose power falls with range', async () => {
  const rainDb = (gate: number) => 50 - 20 * Math.log10(gate + 1);
  const SNRH = (ray: number, gate: number) =>
    ray === 10 ? 9 : ray >= 100 && ray < 140 ? rainDb(gate) : Number.NaN;
  const sweep = buildSweep({ rayCount: 360, gateCount: 160, fields: { SNRH } });
  const result = await runStep(rayPower, sweep, { in: { snr: 'SNRH' } });
  const readGate = (ray: number) =>
    Object.fromEntries(
      Object.entries(result).map(([name, { values }]) => [
        name,
        Math.round(10 * values[ray * 160 + 80]) / 10 || 0,
      ]),
    );
  // Echo at the noise floor counts as 6 dB above none.
  expect(readGate(10)).toMatchObject({
    contrast: expect.closeTo(15, 0),
    flatness: 1,
    excess: expect.closeTo(0, 0),
  });
  expect(readGate(120)).toMatchObject({ contrast: expect.closeTo(0, 0) });
  expect(readGate(120).flatness).toBeLessThanOrEqual(0.5);
});
