// The example of each built-in plugin is put into the default pipeline, which must then pass every check.
import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { BUILT_IN_PLUGINS } from '@echosift/echosift/builtins';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/command.ts';

const CLUTTER_MAP = JSON.stringify(join(ROOT, 'test/qc/version-1.clutter.json'));

const asSteps = (steps) => ({ steps });
const asRuleSetKeys = (keys) => ({ steps: { classify: { with: keys } } });
const PLACE_BY_KIND = {
  step: asSteps,
  'moment-estimator': asSteps,
  'kdp-filter': asSteps,
  writer: (keys) => keys,
  membership: (rules) => asRuleSetKeys({ classes: { ground_clutter: { rules } } }),
  aggregator: asRuleSetKeys,
  defuzzifier: asRuleSetKeys,
};

const plugins = BUILT_IN_PLUGINS.filter(({ kind }) => kind in PLACE_BY_KIND);

it.each(plugins)('$name has an example that uses it, and is valid', async ({ name, kind, example }) => {
  expect(example).toContain(PLACE_BY_KIND[kind] === asSteps ? `use: ${name}` : name.split('/')[1]);
  const written = parse(example.replace('site.clutter.json', CLUTTER_MAP));
  const pipeline = { version: 1, extends: 'paper', ...PLACE_BY_KIND[kind](written) };
  await expect(loadPipeline(pipeline)).resolves.toBeDefined();
});
