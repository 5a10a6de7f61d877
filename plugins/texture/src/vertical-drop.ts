import { defineStep, emptyValues, port } from '@echosift/core';

export const verticalDrop = defineStep({
  name: 'texture/vertical-drop',
  description: 'How much weaker the echo is on the next sweep up. Clutter fades faster than weather.',
  example: `
snr: { use: qc/snr, in: { z: read.DBZH } }
z-above: { use: sweep/above, in: { field: read.DBZH } }
drop: { use: texture/vertical-drop, in: { z: read.DBZH, snr: snr, above: z-above } }`,
  inputs: { z: port.field('dBZ'), snr: port.field('dB'), above: port.field('dBZ') },
  outputs: {
    drop: port.field('dB', 'Reflectivity minus that of the sweep above'),
    'echo-above': port.field('1', 'Whether the sweep above has echo'),
  },
  run({ z, snr, above }, _options, { geometry: { gateCount } }) {
    const zDbz = z.values;
    const snrDb = snr.values;
    const aboveDbz = above.values;
    const dropDb = emptyValues(zDbz.length);
    const hasEchoAbove = emptyValues(zDbz.length);
    const { noEcho } = above;
    const reachGates = noEcho ? gateCount : countReachedGates(aboveDbz, gateCount);
    for (let rayStart = 0; rayStart < zDbz.length; rayStart += gateCount) {
      for (let gate = rayStart; gate < rayStart + reachGates; gate++) {
        if (Number.isNaN(zDbz[gate])) continue;
        const differenceDb = zDbz[gate] - aboveDbz[gate];
        if (Number.isNaN(differenceDb) && noEcho && !noEcho[gate]) continue;
        // Where there is no echo above, it has dropped at least as far as the noise floor.
        dropDb[gate] = Number.isNaN(differenceDb) ? snrDb[gate] : Math.min(differenceDb, snrDb[gate]);
        hasEchoAbove[gate] = Number.isNaN(differenceDb) ? 0 : 1;
      }
    }
    return { drop: dropDb, 'echo-above': hasEchoAbove };
  },
});

/** A file that does not mark gates without echo is taken to be measured as far as its last echo. */
function countReachedGates(values: Float32Array, gateCount: number): number {
  let reach = 0;
  for (let rayStart = 0; rayStart < values.length; rayStart += gateCount) {
    let gates = gateCount;
    while (gates > reach && Number.isNaN(values[rayStart + gates - 1])) gates--;
    reach = gates;
  }
  return reach;
}
