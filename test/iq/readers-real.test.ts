import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IWRF_ENCODINGS, writeIwrf } from '@echosift/iwrf';
import { expect, it } from 'vitest';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { iwrf, readDwells } from './readers.fixture.ts';

describeWithReferences("files from NCAR's IWRF writer", () => {
  it.each([
    [1, 1e-6, 0],
    [2, 0, 3e-5],
    [3, 3e-4, 0],
    [4, 5e-4, 0],
  ])('the tone in encoding %i decodes', async (encoding, relative, absolute) => {
    const { dwells, sweeps } = await readDwells(iwrf, dataPath(`iq/tone-encoding${encoding}.iwrf_ts`));
    expect(sweeps.map(({ geometry }) => [geometry.mode, geometry.rayCount])).toEqual([['ppi', 1]]);
    expect(sweeps[0].iq.calibration.noiseHDb).toBeUndefined();
    const [{ pulseCount, gateCount, h, v }] = dwells;
    expect([pulseCount, gateCount]).toEqual([32, 40]);
    for (const [channel, { i, q }] of [h, v].entries()) {
      for (let at = 0; at < i.length; at++) {
        const [pulse, gate] = [Math.floor(at / gateCount), at % gateCount];
        const amplitude = 10 ** (-gate / 20) * 0.5 ** channel;
        const phase = 0.7 * pulse + 0.1 * gate + channel;
        const error = Math.hypot(i[at] - amplitude * Math.cos(phase), q[at] - amplitude * Math.sin(phase));
        expect(error).toBeLessThan(relative * amplitude + absolute);
      }
    }
  });

  it('the X-band sector has the geometry and the power of its truth', async () => {
    const { info, sweeps, dwells, warnings } = await readDwells(iwrf, dataPath('iq/xband-sector.iwrf_ts'));
    expect(warnings).toEqual([]);
    expect(info.wavelengthM).toBeCloseTo(0.031825, 6);
    expect(sweeps).toHaveLength(1);
    const [{ geometry, iq }] = sweeps;
    expect(geometry).toMatchObject({ mode: 'ppi', fixedAngleDeg: 0.5, rayCount: 48, gateCount: 200 });
    expect(iq.calibration).toMatchObject({ noiseHDb: -110, baseHDbz: -12 });
    const lines = readFileSync(dataPath('iq/xband-sector.truth.csv'), 'utf8')
      .split('\n')
      .slice(1, 1 + 16 * 200);
    const ratios = lines.flatMap((line) => {
      const [ray, gate, azimuthDeg, rangeM, rainDbz] = line.split(',').map(Number);
      expect(geometry.azimuthDeg[ray]).toBeCloseTo(azimuthDeg, 2);
      expect(geometry.firstGateM + gate * geometry.gateSpacingM).toBe(rangeM);
      const { i, q } = dwells[ray].h;
      let power = 0;
      for (let at = gate; at < i.length; at += 200) power += (i[at] ** 2 + q[at] ** 2) / 64;
      const snrDb = rainDbz + 12 - 20 * Math.log10(rangeM / 1000);
      return snrDb > 10 ? [power / (1e-11 * (1 + 10 ** (snrDb / 10)))] : [];
    });
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeCloseTo(1, 1);
  });

  it('the sector gives rays of another size by count and by angle', async () => {
    const path = dataPath('iq/xband-sector.iwrf_ts');
    const byAngle = await readDwells(iwrf, path, { 'ray-width': '2 deg' });
    expect(byAngle.dwells.map((dwell) => dwell.pulseCount)).toEqual(Array(24).fill(128));
    expect(byAngle.sweeps[0].geometry).toEqual(
      (await readDwells(iwrf, path, { pulses: 128 })).sweeps[0].geometry,
    );
  });

  it.each(IWRF_ENCODINGS)('the sector survives being written as %s', async (encoding) => {
    const { info, sweeps, dwells } = await readDwells(iwrf, dataPath('iq/xband-sector.iwrf_ts'));
    const iq = { ...sweeps[0].iq, withDwell: (ray, use) => use(dwells[ray]) };
    const path = join(scratchFolder(), 'copy');
    await writeIwrf(path, { info, sweeps: [{ ...sweeps[0], iq }] }, { encoding });
    const copy = await readDwells(iwrf, path);
    expect(copy.info).toEqual(info);
    expect(copy.sweeps[0].iq.calibration).toEqual(iq.calibration);
    expect(copy.sweeps[0].geometry.azimuthDeg[47]).toBeCloseTo(147.5, 3);
    const [written, read] = [dwells[40].v, copy.dwells[40].v];
    const worst = Math.max(
      ...written.i.map((i, at) => {
        const floor = encoding === 'int16' ? 1 : 1e-5;
        return (
          Math.hypot(read.i[at] - i, read.q[at] - written.q[at]) / (Math.hypot(i, written.q[at]) + floor)
        );
      }),
    );
    expect(worst).toBeLessThan(1e-3);
  });
});
