import { readdirSync, readFileSync } from 'node:fs';
import { loadPipeline } from '@echosift/echosift';
import { it } from 'vitest';
import { dataPath, describeWithReferences, hasReferences } from '../support/data.ts';
import { expectSweepsToMatch } from '../support/expected.ts';

describeWithReferences('real files, known by their content', () => {
  const names = hasReferences ? readdirSync(dataPath('expected')) : [];
  // The tests of Level II allow for the one range axis that its peer gives every sweep.
  const expectations = names
    .filter((name) => !name.startsWith('nexrad'))
    .map((name) => JSON.parse(readFileSync(dataPath(`expected/${name}`), 'utf8')));

  it.each(expectations)('$input is what $decodedBy decodes', async (expected) => {
    const pipeline = await loadPipeline(
      { version: 1, steps: { read: { use: 'read/auto' } } },
      { formats: [] },
    );
    expectSweepsToMatch((await pipeline.run(dataPath(expected.input))).sweeps, expected);
  });
});
