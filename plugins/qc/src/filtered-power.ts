import { defineStep, emptyValues, port } from '@echosift/core';
import { alignRows, rowField, rowsOf } from '@echosift/gates';

/** A sweep in which no gate lost more than this was not filtered. */
const MIN_FILTERED_DB = 1;
const LABELS = { unit: 'dB', description: 'Power removed by the clutter filter' };

export const filteredPower = defineStep({
  name: 'qc/filtered-power',
  description:
    "The power that the radar's clutter filter took from each gate. It is absent if the filter was off.",
  example: 'taken: { use: qc/filtered-power, in: { z: read.DBZH, total: read.DBTH } }',
  inputs: {
    z: port.field('dBZ'),
    total: port.optional(port.field('dBZ')),
    stated: port.optional(port.field('dB')),
  },
  needsOneOf: ['total', 'stated'],
  outputs: { power: port.optional(port.field(LABELS.unit, LABELS.description)) },
  run({ z, total, stated }, _options, { geometry }) {
    const rows = rowsOf(z, geometry);
    const zDbz = rows.values;
    const totalDbz = total && alignRows(total, rows);
    const statedDb = stated && alignRows(stated, rows);
    const powerDb = emptyValues(zDbz.length);
    let isFiltered = false;
    for (let gate = 0; gate < zDbz.length; gate++) {
      if (Number.isNaN(zDbz[gate])) continue;
      // Some radars state the correction, which is negative, and some state nothing where it is zero.
      const takenDb = totalDbz ? totalDbz[gate] - zDbz[gate] : Math.abs(statedDb?.[gate] ?? 0);
      powerDb[gate] = Math.max(takenDb, 0) || 0;
      if (takenDb > MIN_FILTERED_DB) isFiltered = true;
    }
    return { power: isFiltered ? rowField(LABELS, { ...rows, values: powerDb }, z) : undefined };
  },
});
