import { gateRangeM, loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { dataPath, describeWithFolders } from '../support/data.ts';
import { dealias, departuresFromMedian, refold, shareRight } from './refold.fixture.ts';

async function readSweep(file: string, index: number, pipeline = 'convert') {
  return (await (await loadPipeline(pipeline)).run(dataPath(file), { sweeps: [index] })).sweeps[0];
}

describeWithFolders('scenes')('velocity of real files', () => {
  it('gives back 96 % of the gates of five sweeps that were folded again at ±8 m/s', async () => {
    const shares = [];
    for (const [file, index] of [
      ['nexrad/KLBB20160601_150025_V06', 1],
      ['scenes/files/kmkx', 1],
      ['scenes/files/ktlx-2019may', 1],
      ['scenes/files/lmi', 0],
      ['scenes/files/cdv', 0],
    ] as const) {
      const sweep = await readSweep(file, index);
      const z = sweep.fields.get('DBZH').values;
      const truth = sweep.fields
        .get('VRADH')
        .values.map((value, gate) => (z[gate] >= 10 ? value : Number.NaN));
      const departures = departuresFromMedian(truth, sweep.geometry);
      const scored = truth.map((value, gate) => (Math.abs(departures[gate]) <= 3 ? value : Number.NaN));
      shares.push(shareRight((await dealias([refold(sweep, truth, 8)])).unfolded[0], scored));
    }
    expect(shares.reduce((sum, share) => sum + share) / 5).toBeGreaterThan(0.96);
    expect(Math.min(...shares)).toBeGreaterThan(0.93);
  });

  it("leaves no fold in Hurricane Harvey's eyewall, whose wind passes 50 m/s both ways", async () => {
    const { fields, geometry } = await readSweep('scenes/files/kcrp-harvey', 1, 'dealias');
    const isNear = (index) => gateRangeM(geometry, index % geometry.gateCount) < 100_000;
    const countFolds = (values) =>
      values.filter((value, index) => isNear(index) && Math.abs(value - values[index + 1]) > 45).length;
    const unfolded = fields.get('VRADDH').values;
    expect(countFolds(fields.get('VRADH').values)).toBeGreaterThan(1000);
    expect(countFolds(unfolded)).toBeLessThan(30);
    expect(unfolded.filter((value) => value > 50).length).toBeGreaterThan(500);
    expect(unfolded.filter((value) => value < -50).length).toBeGreaterThan(500);
  });

  it.each(['cdv', 'lmi'])('mends most dual-PRF outliers of %s', async (name) => {
    const { fields, geometry } = await readSweep(`scenes/files/${name}`, 0, 'dealias');
    const [before, after] = ['VRADH', 'VRADDH'].map(
      (field) =>
        departuresFromMedian(fields.get(field).values, geometry).filter((each) => Math.abs(each) > 15).length,
    );
    expect(before).toBeGreaterThan(200);
    expect(after).toBeLessThan(0.1 * before);
  });
});
