import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/command.ts';
import { dataPath, describeWithData, describeWithFolders } from '../support/data.ts';

const { sources } = parse(readFileSync(join(ROOT, 'pipelines/models/clean.recipe.yaml'), 'utf8'));
const SIX_SWEEPS: string[] = sources.find(({ name }) => name === 'six sweeps').input;

describeWithData('clean on the six sweeps', () => {
  it('has a skill of 0.86 with only the four blind inputs', async () => {
    const { arms } = await compare(['clean', 'paper'], {
      inputs: SIX_SWEEPS.map(dataPath),
      labels: 'doppler-filter',
      blind: true,
      jobs: 1,
    });
    expect(arms[0].skill).toBeGreaterThanOrEqual(0.86);
    expect(arms[0].coresLost).toBeLessThan(0.01);
  });
});

// All thirty take half a minute, so these are the small ones that are hard. The model has not learnt from jersey-0735.
describeWithFolders('scenes')('clean on labelled scenes', () => {
  it.each(['jersey-0735', 'jersey-2005', 'dkvir', 'idr66', 'itgat', 'rma1', 'houka', 'kcrp-harvey'])(
    '%s',
    async (scene) => {
      const { arms } = await compare(['clean', 'gabella'], {
        labels: dataPath(`scenes/${scene}.yaml`),
        jobs: 1,
      });
      const { rows } = arms[0].regions;
      expect(rows.length).toBeGreaterThan(0);
      for (const row of rows) {
        if (row.class === 'weather') expect(row.removed, row.name).toBeLessThanOrEqual(0.1);
        else expect(row.removed, row.name).toBeGreaterThan(0.9);
        if (!row.class.endsWith('weather')) expect(row.named, row.name).toBeGreaterThan(0.7);
      }
    },
  );
});
