import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { openSource } from '@echosift/bytes';
import { groupFiles, identifyFile } from '@echosift/core/engine';
import { plugins } from '@echosift/nexrad';
import { readScan } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { expectedFor, expectSweepsToMatch } from '../support/expected.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';

const [reader] = plugins;
const KLBB = 'nexrad/KLBB20160601_150025_V06';
const KLIX = 'nexrad/KLIX20050828_180149.gz';

/** Every radial of a message 1 file, by Table III of the interface control document alone. */
function* legacyRows(file: Buffer) {
  for (let frame = 24; frame < file.length; frame += 2432) {
    if (file[frame + 15] !== 1) continue;
    const body = file.subarray(frame + 28);
    const word = (at: number) => body.readUInt16BE(at);
    const moments = [
      ['DBZH', 36, 26, -33, 0.5],
      ['VRADH', 38, 28, -32.25 * word(42), word(42) / 4],
      ['WRADH', 40, 28, -64.5, 0.5],
    ] as const;
    for (const [name, pointer, count, offset, gain] of moments) {
      if (word(pointer) === 0) continue;
      const codes = [...body.subarray(word(pointer), word(pointer) + word(count))];
      const gates = codes.map((code) => ['none', 'unmeasured'][code] ?? code * gain + offset);
      yield { name, azimuthDeg: (word(8) * 180) / 32_768, gates };
    }
  }
}

describeWithReferences('read/nexrad on real files', () => {
  it.each([KLBB, 'nexrad/KLOT20220317_000842_V06'])('reads %s as Py-ART does', async (input) => {
    const { sweeps, warnings } = await readScan(reader, dataPath(input));
    expectSweepsToMatch(sweeps, expectedFor(input));
    expect(warnings).toEqual([]);
  });

  it('has a wavelength, pulse rates and Nyquist velocities that agree', async () => {
    const { info, sweeps } = await readScan(reader, dataPath(KLBB));
    for (const { nyquistMps, prtS } of sweeps)
      expect((4 * nyquistMps * prtS) / info.wavelengthM).toBeCloseTo(1, 1.5);
  });

  it('joins real chunks, given in any order, into the volume that Py-ART reads', async () => {
    const folder = dataPath('nexrad/klot-chunks');
    const reading = { readers: [{ plugin: reader, options: {} }], byContent: true };
    const paths = readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
    const files = await Promise.all(
      [...paths.toReversed(), dataPath(KLBB)].map((path) => identifyFile(path, reading)),
    );
    expect(groupFiles(files, reading)).toEqual([paths, [dataPath(KLBB)]]);
    const sources = await Promise.all(paths.map(openSource));
    const scan = await reader.openParts(sources, {}, { warn: expect.unreachable, note: () => {} });
    expectSweepsToMatch([...scan.sweeps], expectedFor('nexrad/klot-chunks'));
    for (const source of sources) source.close();
  });

  it('reads every gate of KLIX as the specification has it', async () => {
    const { sweeps, warnings } = await readScan(reader, dataPath(KLIX));
    expect(warnings).toEqual([]);
    const wanted = [...legacyRows(gunzipSync(readFileSync(dataPath(KLIX))))];
    for (const name of ['DBZH', 'VRADH', 'WRADH']) {
      const withField = sweeps.filter(({ fields }) => fields.has(name));
      const found = withField.flatMap((sweep) =>
        Array.from(sweep.geometry.azimuthDeg, (deg, ray) => `${deg} ${gatesOf(sweep, name, ray)}`),
      );
      const rows = wanted.filter((row) => row.name === name).map((row) => `${row.azimuthDeg} ${row.gates}`);
      expect([found.length, found.findIndex((ray, index) => ray !== rows[index])]).toEqual([rows.length, -1]);
      const ranges =
        name === 'DBZH' ? { firstGateM: 0, gateSpacingM: 1000 } : { firstGateM: -375, gateSpacingM: 250 };
      expect(withField).toHaveLength(14);
      for (const { geometry } of withField) expect(geometry).toMatchObject(ranges);
    }
  });

  it('gives the whole sweeps of half a volume', async () => {
    const path = join(scratchFolder(), 'half');
    writeFileSync(path, readFileSync(dataPath(KLBB)).subarray(0, 2_000_000));
    const { sweeps, warnings } = await readScan(reader, path);
    expectSweepsToMatch(sweeps.slice(0, 2), { sweeps: expectedFor(KLBB).sweeps.slice(0, 2) });
    expect(warnings.join()).toMatch(/cut short.*stops early/);
  });
});
