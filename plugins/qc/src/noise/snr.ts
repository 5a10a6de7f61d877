import { defineStep, port } from '@echosift/core';
import { findNoiseFloor } from './noise-floor.ts';

export const snr = defineStep({
  name: 'qc/snr',
  description:
    "The signal-to-noise ratio: the file's own, else reflectivity above a noise floor found in the sweep.",
  example: 'snr: { use: qc/snr, in: { z: read.DBZH, snr: read.SNRH } }',
  inputs: { z: port.field('dBZ'), snr: port.optional(port.field('dB')), echo: port.optional(port.field()) },
  outputs: { snr: port.field('dB', 'Signal-to-noise ratio') },
  run({ z, snr: stated, echo = z }, _options, { geometry }) {
    const { gateCount } = geometry;
    const { floorDbz } = findNoiseFloor(z, geometry);
    const zDbz = z.values;
    const echoValues = echo.values;
    const statedDb = stated?.values;
    const snrDb = new Float32Array(zDbz.length).fill(Number.NaN);
    for (let rayStart = 0; rayStart < zDbz.length; rayStart += gateCount) {
      for (let gate = 0, index = rayStart; gate < gateCount; gate++, index++) {
        if (Number.isNaN(echoValues[index])) continue;
        snrDb[index] =
          statedDb && !Number.isNaN(statedDb[index]) ? statedDb[index] : zDbz[index] - floorDbz[gate];
      }
    }
    return { snr: snrDb };
  },
});
