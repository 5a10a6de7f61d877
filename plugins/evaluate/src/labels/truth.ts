import { defineLabels } from '@echosift/core';
import { LABEL_CLASSES } from './classes.ts';

const ENDING = /(\.[A-Za-z]\w*)?(\.(gz|bz2))?$/i;

export const truthLabels = defineLabels({
  name: 'labels/truth',
  description: "The simulator's truth, from the file <name>.truth.csv beside the scan.",
  classes: LABEL_CLASSES,
  basis: () => ({ needs: [], madeFrom: [] }),
  async label({ geometry }, codes, _options, { paths = [], sweepIndex = 0, warn }) {
    if (paths.length === 0) return warn('a scan in memory has no truth file beside it');
    const { readTruthTable } = await import('./truth-table.ts');
    await readTruthTable(paths[0].replace(ENDING, '.truth.csv'), sweepIndex, geometry, codes);
  },
});
