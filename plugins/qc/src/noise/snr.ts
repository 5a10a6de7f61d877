import { defineStep, emptyValues, port } from '@echosift/core';
import { alignRows, rowField, rowsOf } from '@echosift/gates';
import { findNoiseFloor } from './noise-floor.ts';

const LABELS = { unit: 'dB', description: 'Signal-to-noise ratio' };

export const snr = defineStep({
  name: 'qc/snr',
  description:
    "The signal-to-noise ratio: the file's own, else reflectivity above a noise floor found in the sweep.",
  example: 'snr: { use: qc/snr, in: { z: read.DBZH, snr: read.SNRH } }',
  inputs: { z: port.field('dBZ'), snr: port.optional(port.field('dB')), echo: port.optional(port.field()) },
  outputs: { snr: port.field(LABELS.unit, LABELS.description) },
  run({ z, snr: stated, echo = z }, _options, { geometry }) {
    const { floorDbz } = findNoiseFloor(z, geometry);
    const rows = rowsOf(echo, geometry);
    const { starts, lengths, values: echoValues } = rows;
    const zDbz = alignRows(z, rows);
    const statedDb = stated && alignRows(stated, rows);
    const snrDb = emptyValues(zDbz.length);
    for (let ray = 0; ray < starts.length; ray++) {
      for (let gate = 0, at = starts[ray]; gate < lengths[ray]; gate++, at++) {
        if (Number.isNaN(echoValues[at])) continue;
        snrDb[at] = statedDb && !Number.isNaN(statedDb[at]) ? statedDb[at] : zDbz[at] - floorDbz[gate];
      }
    }
    return { snr: rowField(LABELS, { ...rows, values: snrDb }, z) };
  },
});
