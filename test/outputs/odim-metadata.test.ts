import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSweep } from '@echosift/testkit';
import { beforeAll, expect, it } from 'vitest';
import { odimFile } from '../formats/hdf5.fixture.ts';
import { readAny } from '../support/convert.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { describeWithPython, python } from '../support/python.ts';
import { netcdfContents, odimContents, write } from './metadata.fixture.ts';

const INFO = { format: 'test', startTimeMs: 0, site: { latitudeDeg: 50, longitudeDeg: 7, altitudeM: 100 } };
const version = (wanted) => ({ set: { 'writers.odim.version': wanted } });

/** Dataset 1 is scanned second, with two PRFs, and starts at ray 1. */
const RICH = `
put(f, 'what', source='NOD:test,PLC:Åsbjørnfjell'.encode()); put(f, 'how', scan_count=2, system='X', **{'loss[dB/km]': 0.5})
put(f, 'how', echosift_pipeline='stale', echosift_rules='stale', echosift_damage='sweep 3 is lost')
put(f['dataset2'], 'how', scan_index=1)
put(d, 'what', starttime='120100', endtime='120104'); put(d, 'where', rstart=2.0, a1gate=1)
put(d, 'how', highprf=1000.0, lowprf=750.0, pulsewidth=0.8, RXbandwidth=2.0, peakpwr=250.0, gasattn=0.016, scan_index=2,
    radconstH=71.0, beamwV=0.9, rpm=3.0, polmode='simultaneous-dual', TXpower=[1.0, 10, 100, 1000])
d['data1/quality1/data'] = np.full((4, 3), 255, 'u1'); put(d['data1/quality1'], 'how', task='se.smhi.beamblockage')
d['quality1/data'] = np.full((4, 3), 100, 'u1'); put(d['quality1'], 'what', quantity='QIND', gain=0.01, offset=0.0)`;

describeWithPython('ODIM metadata', () => {
  let input: string;
  beforeAll(() => {
    input = odimFile(RICH);
  });

  it('follows the units of the version that is written, there and back', async () => {
    const newer = await write('odim', input);
    const [si, back, own] = odimContents(
      newer,
      await write('odim', newer, version(2.3)),
      await write('odim', input, version('input')),
    );
    expect([si.Conventions, back['what/version'], own.Conventions]).toEqual([
      'ODIM_H5/V2_4',
      'H5rad 2.3',
      'ODIM_H5/V2_2',
    ]);
    const paths = ['where/rstart', 'how/pulsewidth', 'how/RXbandwidth', 'how/peakpwr', 'how/gasattn'];
    const numbers = (contents) => paths.map((path) => Number(contents[`dataset1/${path}`].toPrecision(4)));
    expect(numbers(si)).toEqual([2000, 8e-7, 2e6, 83.98, 1.6e-5]);
    expect(si['dataset1/how/TXpower']).toEqual([60, 70, 80, 90]);
    expect(numbers(back)).toEqual([2, 0.8, 2, 250, 0.016]);
    expect(own).toMatchObject({
      'how/loss[dB/km]': 0.5,
      'dataset1/how/lowprf': 750,
      'dataset1/where/a1gate': 1,
    });
  });

  it('is 2.3 with rstart in km when `input` meets another format, and has what RAVE requires where it is known', async () => {
    const instrument = {
      pulseWidthS: 2e-6,
      antennaGainHDb: 45,
      radarConstantHDb: 70,
      prtMode: 'dual',
      prtRatio: 0.8,
    };
    const sweep = {
      ...buildSweep({ firstGateM: 30_125, gateSpacingM: 250, fields: { DBZH: 1 } }),
      prtS: 0.001,
      nyquistMps: 53,
      instrument,
    };
    const path = await write(
      'odim',
      { info: { ...INFO, wavelengthM: 0.053, beamWidthDeg: 1 }, sweeps: [sweep] },
      version('input'),
    );
    const [found] = odimContents(path);
    expect(found).toMatchObject({
      Conventions: 'ODIM_H5/V2_3',
      'dataset1/where/rstart': 30,
      'how/simulated': 'False',
      'how/beamwH': 1,
    });
    const how = {
      highprf: 1000,
      lowprf: 800,
      pulsewidth: 2,
      antgainH: 45,
      radconstH: 70,
      NI: 53,
      scan_index: 1,
      scan_count: 1,
    };
    for (const [name, value] of Object.entries(how))
      expect(found[`dataset1/how/${name}`], name).toBeCloseTo(value, 9);
    expect((await readAny(path)).sweeps[0].geometry.firstGateM).toBe(30_125);
  });

  it('tags accented text as ASCII, with the same bytes', async () => {
    const script = `a = h5py.File(args[0])['what'].attrs; give([a.get_id('source').get_type().get_cset(), a['source'].decode()])`;
    expect(python(script, await write('odim', input))).toEqual([0, 'NOD:test,PLC:Åsbjørnfjell']);
  });

  it("keeps quality layers at their level, and an earlier run's damage but not its record", async () => {
    const [found] = odimContents(await write('odim', input));
    expect(found).toMatchObject({
      'dataset1/data1/quality1/how/task': 'se.smhi.beamblockage',
      'dataset1/quality1/what/quantity': 'QIND',
      'how/echosift_damage': 'sweep 3 is lost',
    });
    expect(Object.keys(found).filter((path) => path.includes('/data2/'))).toEqual([]);
    expect(Object.values(found)).not.toContain('stale');
  });

  it('keeps quality layers and damage on the way through CfRadial', async () => {
    const { info, sweeps } = await readAny(await write('odim', await write('cfradial2', input)));
    const layers = [...sweeps[1].fields].map(([name, { quality }]) => [name, quality]);
    expect(layers).toEqual([
      ['DBZH', undefined],
      ['DBZH_se_smhi_beamblockage', { of: 'DBZH' }],
      ['QIND', { of: undefined }],
    ]);
    expect(info.attributes.echosift_damage).toBe('sweep 3 is lost');
  });

  it("writes a pipeline's QIND as a quality layer, which reads back as QIND beside the input's own", async () => {
    const pipeline = { version: 1, steps: { read: { use: 'read/auto' } }, outputs: { QIND: 'read.DBZH' } };
    const [sweep] = (await readAny(await write('odim', input, { pipeline }))).sweeps;
    expect([gatesOf(sweep, 'QIND', 1), gatesOf(sweep, 'QIND_IN', 1)]).toEqual([
      [18, 18.5, 19],
      [1, 1, 1],
    ]);
    expect(sweep.fields.get('QIND').quality).toBeDefined();
  });

  it("gives way to a profile's source, site, wavelength and offset", async () => {
    const radar = join(scratchFolder(), 'radar.yaml');
    writeFileSync(
      radar,
      'version: 1\nsource: NOD:sehem,WMO:02588\nwavelength: 3.2 cm\nsite: { latitude: 57, longitude: 18, altitude: 85 m }\ncalibration: { z-offset: 2 }\n',
    );
    const [found] = odimContents(await write('odim', input, { radar }));
    expect(found).toMatchObject({
      'what/source': 'NOD:sehem,WMO:02588',
      'where/lat': 57,
      'where/height': 85,
      'dataset1/data1/what/offset': -34,
    });
    expect(found['how/wavelength']).toBeCloseTo(3.2, 9);
  });

  it('counts the sweeps of a part of a volume anew', async () => {
    const three = odimFile(
      `${RICH}\nf.copy(d, 'dataset3'); put(f, 'how', scan_count=3); put(f['dataset3'], 'how', scan_index=3); put(f['dataset3'], 'what', starttime='120200')`,
    );
    const [two, one] = odimContents(
      await write('odim', three, { sweeps: [0, 2] }),
      await write('odim', three, { sweeps: [2] }),
    );
    expect(two).toMatchObject({
      'what/object': 'PVOL',
      'how/scan_count': 2,
      'dataset1/how/scan_index': 1,
      'dataset2/how/scan_index': 2,
    });
    expect(one).toMatchObject({ 'what/object': 'SCAN', 'how/scan_count': 3, 'dataset1/how/scan_index': 3 });
  });

  it("keeps what only the second of two joined files says with that file's quantity", async () => {
    const folder = scratchFolder();
    odimFile("put(f, 'how', LOG=2.0)", join(folder, 'a.h5'));
    odimFile(
      "put(f, 'how', LOG=4.0)\nfor n in (1, 2): put(f[f'dataset{n}/data1'], 'what', quantity='ZDR')",
      join(folder, 'b.h5'),
    );
    const [found] = odimContents(await write('odim', folder));
    expect([found['how/LOG'], found['dataset1/data1/how/LOG'], found['dataset1/data2/how/LOG']]).toEqual([
      2,
      undefined,
      4,
    ]);
  });

  it('drops lists by ray once a program has changed the rays', async () => {
    const { info, sweeps } = await readAny(input);
    const geometry = { ...sweeps[0].geometry, azimuthDeg: sweeps[0].geometry.azimuthDeg.toReversed() };
    const [found] = odimContents(await write('odim', { info, sweeps: [{ ...sweeps[0], geometry }] }));
    expect([
      found['dataset1/how/TXpower'],
      found['dataset1/where/a1gate'],
      found['dataset1/how/lowprf'],
    ]).toEqual([undefined, 2, 750]);
  });

  it('becomes the instrument parameters of CfRadial', async () => {
    const [found] = netcdfContents(await write('cfradial', input, { sweeps: [0] }));
    expect([found.prt_mode, found.polarization_mode, found.r_calib_radar_constant_h]).toEqual([
      'dual',
      'hv_sim',
      71,
    ]);
    const byRay = { prt: 0.001, prt_ratio: 0.75, pulse_width: 8e-7, scan_rate: 18, nyquist_velocity: 16 };
    for (const [name, value] of Object.entries(byRay))
      expect(found[name], name).toEqual(Array(4).fill(Math.fround(value)));
    expect([found.radar_beam_width_v, found.radar_receiver_bandwidth]).toEqual([Math.fround(0.9), 2e6]);
  });

  it('can give every sweep every quantity, and reads the empty ones as absent', async () => {
    const sweeps = [{ ZDR: 1 }, { VRADH: 2, ZDR: 3 }].map((fields) => buildSweep({ fields }));
    const path = await write(
      'odim',
      { info: INFO, sweeps },
      { set: { 'writers.odim.pad-quantities': true } },
    );
    const script = `f = h5py.File(args[0]); give([[f[f'dataset{n}/data2/what'].attrs['quantity'].decode(), int(f[f'dataset{n}/data2/data'][0, 0])] for n in (1, 2)])`;
    expect(python(script, path)).toEqual([
      ['VRADH', 255],
      ['VRADH', 2],
    ]);
    expect([...(await readAny(path)).sweeps[0].fields.keys()]).toEqual(['ZDR']);
  });

  it('takes angles that are stored as datasets, and writes them as attributes', async () => {
    const path = odimFile("d['how/startazA'] = [0., 80, 170, 260]; d['how/stopazA'] = [80., 170, 260, 350]");
    expect([...(await readAny(path)).sweeps[0].geometry.azimuthDeg]).toEqual([40, 125, 215, 305]);
    const script =
      "how = h5py.File(args[0])['dataset1/how']; give([list(how), how.attrs['startazA'].tolist()])";
    expect(python(script, await write('odim', path))).toEqual([[], [0, 80, 170, 260]]);
  });

  it('gives ray times the same values under their old and new names', async () => {
    const path = odimFile("t = 1580472000.0 + np.arange(4); put(d, 'how', startazT=t, stopazT=t + 1)");
    const [found] = odimContents(await write('odim', path));
    expect(['startT', 'stopT', 'stopazT'].map((name) => found[`dataset1/how/${name}`][0])).toEqual([
      1580472000, 1580472001, 1580472001,
    ]);
  });

  it('takes an elevation of 359.8 degrees for the lowest', async () => {
    const [found] = odimContents(
      await write('odim', odimFile("put(d, 'where', elangle=359.8)"), { sweeps: 'lowest' }),
    );
    expect(found['dataset1/where/elangle']).toBeCloseTo(-0.2, 9);
  });

  it('is refused with more than 256 fields in a sweep', async () => {
    const many = odimFile("del f['dataset2']\nfor n in range(2, 258): d[f'data{n}'] = d['data1']");
    await expect(readAny(many)).rejects.toThrow('more than the limit of 256 fields');
  });
});
