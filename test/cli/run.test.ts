import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSweep } from '@echosift/testkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { echosift, filesBelow, messagesIn, succeed } from '../support/command.ts';
import { convertTo, readAny } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const folder = scratchFolder();
const cli = (...words: string[]) => echosift(folder, ...words);
const volumeOf = (fields, recipe = {}) => ({
  info: { format: 'test', startTimeMs: Date.UTC(2020, 0, 1), radarName: 'Test\u001b[2J', wavelengthM: 0.032 },
  sweeps: [buildSweep({ rayCount: 36, gateCount: 20, ...recipe, fields })],
});
// Nine rays of the clutter, and 27 of the rain, that the paper's table scores 0.9171 and 1.
const byRay = (clutter: number, rain: number) => (ray: number) => (ray < 9 ? clutter : rain);
const MIXED = {
  DBZH: byRay(45, 25),
  ZDR: byRay(-9, 0.5),
  RHOHV: byRay(0.7, 0.98),
  PHIDP: (ray: number, gate: number) => (byRay(22, 0.3)(ray) * 2 * gate * 0.25) % 360,
};

beforeAll(async () => {
  await convertTo('cfradial', volumeOf(MIXED), join(folder, 'scan'));
  await convertTo('cfradial', volumeOf({ DBZH: 30, VRADH: 1 }), join(folder, 'single'));
  await convertTo(
    'cfradial',
    volumeOf({ ...MIXED, DBZH: 52, ZDR: 2.5, RHOHV: 0.98, PHIDP: 0 }, { firstGateM: 40_000 }),
    join(folder, 'storm'),
  );
  const whole = readFileSync(join(folder, 'scan.nc'));
  writeFileSync(join(folder, 'empty.nc'), '');
  writeFileSync(join(folder, 'cut.nc'), whole.subarray(0, whole.length >> 1));
  writeFileSync(join(folder, 'foreign.nc'), 'Dear colleague');
  writeFileSync(join(folder, 'misleading.txt'), gzipSync(whole));
});

describe('run', () => {
  it('writes the fields read and the outputs, and sums up', async () => {
    const said = await succeed(cli('run', 'scan.nc', '-o', 'out'));
    expect(said).toMatch(
      /weather +540 +75.0 %\nground_clutter +180 +25.0 %\n\nwrote out\/scan.nc\n1 scan done in/,
    );
    const [{ fields }] = (await readAny(join(folder, 'out/scan.nc'))).sweeps;
    expect([...fields.keys()]).toEqual([...Object.keys(MIXED), 'ECHO_CLASS', 'KDP_EST', 'DBZH_CLEAN']);
  });

  it("writes any step's output, and gives JSON and timings", async () => {
    const words = [
      'misleading.txt',
      '-o',
      'json',
      '--json',
      '--set',
      'outputs.SCORE=classify.score-ground_clutter',
    ];
    const { scans, summary } = JSON.parse(await succeed(cli('run', ...words)));
    expect(summary).toMatchObject({ done: 1, failed: 0, classes: { ECHO_CLASS: { ground_clutter: 180 } } });
    expect(Object.keys(summary.timingsMs)).toContain('kdp (kdp/least-squares)');
    expect(
      (await readAny(join(folder, scans[0].outputs[0]))).sweeps[0].fields.get('SCORE').values[5],
    ).toBeCloseTo(0.9171, 4);
  });

  it('says in one line that it has marked storm cores, and only then', async () => {
    const warnings = async (...words: string[]) =>
      messagesIn((await cli('run', ...words, '--force')).stderr, 'warn');
    expect(await warnings('storm.nc')).toEqual([
      expect.stringMatching(/^720 of 720 strong.*storm cores.*-p robust/),
    ]);
    expect([await warnings('scan.nc'), await warnings('storm.nc', '-p', 'robust')]).toEqual([[], []]);
    expect(await warnings('storm.nc', '--set', 'mask=ECHO_CLASS')).toEqual([
      expect.stringMatching(/^720 of 720/),
    ]);
  });

  it.each([
    ['missing.nc', 'there is no such file'],
    ['empty.nc', 'is empty'],
    ['cut.nc', 'is cut'],
    ['foreign.nc', 'found 14 bytes that start with "Dear colleague"'],
    ['single.nc', 'wanted UZDR or ZDR; URHOHV or RHOHV'],
    ['single.nc', 'Try -p robust'],
  ])('gives one message for %s, and no output', async (name, reason) => {
    const { code, stderr } = await cli('run', name, '-o', 'none', '--format', 'cfradial,png');
    expect([code, filesBelow(join(folder, 'none'))]).toEqual([1, []]);
    expect(messagesIn(stderr, 'error')).toEqual([expect.stringMatching(new RegExp(`^${name}: `))]);
    for (const part of reason.split('; '))
      expect(messagesIn(stderr, 'error')[0]).toContain(part.replace('wanted ', ''));
    expect(stderr).not.toContain('    at ');
  });
});

it('inspect shows what a file holds, and obeys no control character in it', async () => {
  const said = await succeed(cli('inspect', 'scan.nc'));
  expect(said).toMatch(
    /radar +Test\\u001b\[2J\n.*3.2 cm, X band.*0 +ppi +0.50° +36 +20 +125 m +250 m.*DBZH +DBZH +dBZ +720 +0 +25 +45/s,
  );
});

it('explain shows the inputs, memberships, scores and verdict of one gate', async () => {
  const said = await succeed(cli('explain', 'scan.nc', '--azimuth', '45', '--range', '2.1km'));
  expect(said).toMatch(/ray 4, gate 8.*zdr +-9.*0\.9171.*verdict: ground_clutter.*KDP_EST +22 deg\/km/s);
});

it('graph draws each edge', async () => {
  expect(await succeed(cli('graph'))).toMatch(
    /^flowchart LR\n.*step1 -->\|"phidp: UPHIDP or PHIDP"\| step2\n/s,
  );
});

it('demo says that the scene is simulated, scores it, and writes a file and a picture', async () => {
  const said = await succeed(cli('demo', '-o', 'demo'));
  expect(said).toMatch(/^This scene is simulated.*skill against the truth: 0\.[3-9]/s);
  expect(filesBelow(join(folder, 'demo'))).toEqual(['demo.iwrf_ts', 'demo.nc', 'demo.png', 'demo.truth.csv']);
});

describeWithData('the default pipeline', () => {
  it.each([
    [
      'gamic/2014-08-10--182000.ppi.mvol',
      'odim/CASBV_201907302000_0.4.h5',
      'odim/WKR_201209090100_POLPPI.h5',
      'odim/dkvir_pvol_20151010T0000Z.h5',
    ],
    [
      'odim/seatv-RHIVol-20251215-085918-2621.h5',
      'odim/sehem_scan_20200414T160000Z.h5',
      'cfradial/jma',
      'cfradial/MLL2217907250U.003.nc',
    ],
    [
      'cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc',
      'rainbow/dx50',
      'iris/SUR210819000227.RAWKPJV',
      'iris/SUR210819000847.RAWKPL0',
    ],
    [
      'iris/cor-main131125105503.RAW2049',
      'nexrad/KLBB20160601_150025_V06',
      'nexrad/KLOT20220317_000842_V06',
      'nexrad/klot-chunks',
    ],
  ])('runs with no flags on %s and three more', async (...names) => {
    const { scans } = JSON.parse(await succeed(cli('run', ...names.map(dataPath), '--json')));
    expect(
      scans.map(({ classes }) => classes.ECHO_CLASS.weather + classes.ECHO_CLASS.ground_clutter > 0),
    ).toEqual([true, true, true, true]);
  });
});
