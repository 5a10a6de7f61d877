import { defineStep, emptyValues, port } from '@echosift/core';
import { alignRows, type RayRows, readRows, rowField, rowsOf } from '@echosift/gates';

const DROP = { unit: 'dB', description: 'Reflectivity minus that of the sweep above' };
const ECHO_ABOVE = { unit: '1', description: 'Whether the sweep above has echo' };

export const verticalDrop = defineStep({
  name: 'texture/vertical-drop',
  description: 'How much weaker the echo is on the next sweep up. Clutter fades faster than weather.',
  example: `
snr: { use: qc/snr, in: { z: read.DBZH } }
z-above: { use: sweep/above, in: { field: read.DBZH } }
drop: { use: texture/vertical-drop, in: { z: read.DBZH, snr: snr, above: z-above } }`,
  inputs: { z: port.field('dBZ'), snr: port.field('dB'), above: port.field('dBZ') },
  outputs: {
    drop: port.field(DROP.unit, DROP.description),
    'echo-above': port.field(ECHO_ABOVE.unit, ECHO_ABOVE.description),
  },
  run({ z, snr, above }, _options, { geometry }) {
    const { gateCount } = geometry;
    const rows = rowsOf(z, geometry);
    const { starts, lengths, values: zDbz } = rows;
    const snrDb = alignRows(snr, rows);
    const aboveDbz = alignRows(above, rows);
    const dropDb = emptyValues(zDbz.length);
    const hasEchoAbove = emptyValues(zDbz.length);
    const { noEcho } = above;
    const reachGates = noEcho ? gateCount : countReachedGates(readRows(above, geometry));
    for (let ray = 0; ray < starts.length; ray++) {
      const end = Math.min(lengths[ray], reachGates);
      for (let gate = 0, at = starts[ray]; gate < end; gate++, at++) {
        if (Number.isNaN(zDbz[at])) continue;
        const differenceDb = zDbz[at] - aboveDbz[at];
        if (Number.isNaN(differenceDb) && noEcho && !noEcho[ray * gateCount + gate]) continue;
        // Where there is no echo above, it has dropped at least as far as the noise floor.
        dropDb[at] = Number.isNaN(differenceDb) ? snrDb[at] : Math.min(differenceDb, snrDb[at]);
        hasEchoAbove[at] = Number.isNaN(differenceDb) ? 0 : 1;
      }
    }
    return {
      drop: rowField(DROP, { ...rows, values: dropDb }, z),
      'echo-above': rowField(ECHO_ABOVE, { ...rows, values: hasEchoAbove }, z),
    };
  },
});

/** A file that does not mark gates without echo is taken to be measured as far as its last echo. */
function countReachedGates({ values, starts, lengths }: RayRows): number {
  let reach = 0;
  for (let ray = 0; ray < starts.length; ray++) {
    let gates = lengths[ray];
    while (gates > reach && Number.isNaN(values[starts[ray] + gates - 1])) gates--;
    reach = Math.max(reach, gates);
  }
  return reach;
}
