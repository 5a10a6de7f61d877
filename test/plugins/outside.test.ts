import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  createSweep,
  defineAggregator,
  defineDefuzzifier,
  defineKdpFilter,
  defineListener,
  defineMembership,
  defineMomentEstimator,
  defineReader,
  defineRuleSet,
  defineStep,
  defineWriter,
  loadPipeline,
  port,
  z,
} from '@echosift/echosift';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '../support/folders.ts';
import { simulateSmallScan } from '../support/small-scans.ts';

const folder = scratchFolder();
const named = (name: string) => ({ name, description: 'Made in a test.' });
const WEATHER = 1;
const CLUTTER = 2;
let scan: string;

async function runWith(plugin, yaml: string, formats = []) {
  const path = join(folder, 'pipeline.yaml');
  writeFileSync(path, `version: 1\nextends: paper\n${yaml}\n`);
  return loadPipeline(path, { plugins: plugin ? [plugin] : [], formats });
}

async function distinctValues(plugin, yaml: string, field: string) {
  const [{ fields }] = (await (await runWith(plugin, yaml)).run(scan)).sweeps;
  return [...new Set(fields.get(field).values.filter(Number.isFinite))].sort();
}

beforeAll(async () => {
  scan = await simulateSmallScan(folder);
});

const rain = { azimuthDeg: 0, elevationDeg: 1, gateSpacingM: 100, fields: { DBZH: [25], RHOHV: [1] } };
const allClutter = {
  inputs: { z: {} },
  threshold: 0.5,
  classes: { weather: {}, ground_clutter: { removed: true, rules: { z: { ramp: [-99, -98] } } } },
};

it.each([
  [
    defineReader({
      ...named('read/mine'),
      recognises: () => false,
      open: () => ({ info: { format: 'mine', startTimeMs: 0 }, sweeps: [createSweep(rain)] }),
    }),
    'read: { use: read/mine }',
    'DBZH_CLEAN',
    25,
  ],
  [
    defineMomentEstimator({
      ...named('moments/mine'),
      fields: ['DBTH', 'RHOHV'],
      prepare: () => (dwell, out) => {
        out.DBTH.fill(dwell.pulseCount);
        out.RHOHV.fill(1);
      },
    }),
    'moments: { use: moments/mine }',
    'DBZH_CLEAN',
    32,
  ],
  [
    defineKdpFilter({ ...named('kdp/mine'), prepare: () => (_ray, out) => out.kdpDegPerKm.fill(7) }),
    'kdp: { use: kdp/mine }',
    'KDP_EST',
    7,
  ],
  [
    defineStep({
      ...named('qc/mine'),
      inputs: { field: port.field() },
      outputs: { field: port.like('field') },
      run: ({ field }) => ({ field: field.values.map(() => 3) }),
    }),
    'clean: { use: qc/mine }',
    'DBZH_CLEAN',
    3,
  ],
  [
    defineMembership({
      ...named('membership/mine'),
      options: z.number(),
      degree: (_value, degree) => degree,
    }),
    'classify: { with: { classes: { ground_clutter: { rules: { z: { mine: 0, weight: 1000 } } }, weather: { rules: { z: { mine: 1 } } } } } }',
    'ECHO_CLASS',
    WEATHER,
  ],
  [
    defineAggregator({ ...named('aggregator/mine'), combine: () => 0.5 }),
    'classify: { with: { aggregator: mine } }',
    'ECHO_CLASS',
    WEATHER,
  ],
  [
    defineDefuzzifier({ ...named('defuzzifier/mine'), choose: () => 1 }),
    'classify: { with: { defuzzifier: mine } }',
    'ECHO_CLASS',
    CLUTTER,
  ],
  [
    defineRuleSet({ ...named('rules/mine'), rules: allClutter }),
    'classify: { with: { rules: mine } }',
    'ECHO_CLASS',
    CLUTTER,
  ],
])(
  'an outside $kind is chosen by one line of YAML, and changes the result',
  async (plugin, line, field, value) => {
    expect((await distinctValues(undefined, '', field)).length).toBeGreaterThan(1);
    expect(await distinctValues(plugin, `steps:\n  ${line}`, field)).toEqual([value]);
  },
);

it('an outside writer takes its options from the YAML', async () => {
  const writer = defineWriter({
    ...named('write/mine'),
    options: z.object({ word: z.string() }),
    open: ({ word }, { createPath }) => ({
      write: ({ outputs }) => writeFileSync(createPath('.txt'), `${word} ${outputs}`),
      finish() {},
    }),
  });
  const [path] = await (await runWith(writer, 'writers: { mine: { word: made } }', ['mine'])).write(scan, {
    to: join(folder, 'out'),
  });
  expect(readFileSync(path, 'utf8')).toBe('made ECHO_CLASS,KDP_EST,DBZH_CLEAN');
});

it('an outside listener hears the life cycle in order', async () => {
  const heard: string[] = [];
  const listener = defineListener({
    ...named('listen/mine'),
    listen(hooks) {
      for (const name of ['pipelineResolved', 'sweepDone', 'fileDone'])
        hooks[name].tap('mine', () => heard.push(name));
      hooks.stepEnd.tap('mine', ({ step }) => step === 'kdp' && heard.push(step));
    },
  });
  await (await runWith(listener, '')).run(scan);
  expect(heard).toEqual(['pipelineResolved', 'kdp', 'sweepDone', 'fileDone']);
});

it('an outside plugin stands in for the built-in of its name', async () => {
  const own = defineKdpFilter({
    ...named('kdp/least-squares'),
    options: z.object({ window: z.string() }),
    prepare: () => (_ray, out) => out.kdpDegPerKm.fill(1),
  });
  expect(await distinctValues(own, '', 'KDP_EST')).toEqual([1]);
});
