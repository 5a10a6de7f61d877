import { nearestRay } from '@echosift/core';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { dataPath, describeWithFolders } from '../support/data.ts';

// For each field, from the decoder named: the gates with a value, and the azimuth, gate and value of one.
const SAMPLES = [
  {
    folder: 'dorade',
    decoder: "LROSE's Radx",
    firstGateM: 1000,
    fields: {
      DBZH: [77_041, 330.05, 358, 10.15],
      ZDR: [77_035, 330.05, 358, 0.15],
      KDP: [77_041, 330.05, 358, -0.005],
      PHIDP: [69_312, 328.06, 526, 26.22],
      RHOHV: [69_312, 328.06, 526, 0.992],
      VRADH: [69_312, 328.06, 526, -5.44],
      WRADH: [67_339, 328.06, 454, 1.76],
    },
  },
  {
    folder: 'edge',
    decoder: "MeteoSwiss's Py-ART",
    firstGateM: 250,
    fields: {
      DBZH: [21_690, 231.03, 20, 26.5],
      ZDR: [20_227, 235.01, 1, 1.3176],
      PHIDP: [12_154, 242.02, 55, 103.7647],
      RHOHV: [86_400, 199.03, 0, 0.6449],
      VRADH: [24_613, 235.01, 53, -16.543],
    },
  },
  {
    folder: 'imd',
    decoder: 'xradar',
    firstGateM: 1000,
    fields: {
      DBTH: [292_849, 260.01, 152, 19],
      DBZH: [284_506, 262, 567, 39.5],
      VRADH: [255_094, 270.99, 136, 18.2154],
      WRADH: [245_848, 271.99, 445, 4.5183],
    },
  },
  {
    // towerpy gives the near edge of each gate, numbers for no echo, and velocity with the other sign.
    folder: 'metoffice',
    decoder: 'towerpy',
    firstGateM: 300,
    fields: {
      DBZH: [122_338, 223.49, 227, 25.4],
      ZDR: [102_239, 213.5, 256, 0.6875],
      PHIDP: [153_000, 223.49, 227, 45.5273],
      RHOHV: [153_000, 223.49, 227, 0.9662],
      VRADH: [153_000, 223.49, 227, -0.1211],
      CI: [153_000, 223.49, 227, 4.5],
    },
  },
  {
    // Py-ART takes the Nyquist velocity as 8.25 m/s from a table. The file's wavelength and PRF give 8.22 m/s.
    folder: 'metranet',
    decoder: "MeteoSwiss's Py-ART",
    firstGateM: 250,
    fields: {
      DBZH: [64_404, 59.53, 221, 8.5],
      DBZV: [63_800, 59.53, 255, 6],
      DBTH: [71_739, 77.53, 111, 7],
      ZDR: [73_360, 62.54, 81, -0.403],
      PHIDP: [73_465, 62.54, 110, 12.972],
      RHOHV: [73_465, 62.54, 110, 0.9965],
      VRADH: [73_459, 62.54, 110, (4.7748 * 8.22) / 8.25],
      WRADH: [73_459, 62.54, 110, (2.9444 * 8.22) / 8.25],
      SNRH: [178_104, 146.53, 164, 1.75],
    },
  },
];

describeWithFolders('formats')('real DORADE, EDGE, IMD, Met Office and METRANET files', () => {
  it.each(SAMPLES)('$folder is what $decoder decodes', async ({ folder, firstGateM, fields }) => {
    const { sweeps } = await readAny(dataPath(`formats/${folder}`));
    expect(sweeps).toHaveLength(1);
    const { geometry } = sweeps[0];
    expect(geometry.firstGateM).toBeCloseTo(firstGateM, 1);
    for (const [name, [count, azimuthDeg, gate, value]] of Object.entries(fields)) {
      const { values } = sweeps[0].fields.get(name);
      const ray = nearestRay(geometry, azimuthDeg);
      expect(geometry.azimuthDeg[ray], name).toBeCloseTo(azimuthDeg, 1);
      expect(values[ray * geometry.gateCount + gate], name).toBeCloseTo(value, 3);
      expect(values.filter((each) => !Number.isNaN(each)).length, name).toBe(count);
    }
  });
});
