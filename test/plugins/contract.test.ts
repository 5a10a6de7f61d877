import { BUILT_IN_PLUGINS } from '@echosift/echosift/builtins';
import { checkPlugin } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { ARRAY_LAYOUTS, RAW_LAYOUT } from '../../plugins/custom-iq/src/custom-iq.fixture.ts';

/** What a plugin cannot do without. */
const NEEDS = {
  'fuzzy/classify': {
    with: { rules: 'pipelines/rules/shi-xband.yaml' },
    inputs: ['z', 'zdr', 'kdp', 'rhohv'],
  },
  'membership/trapezoid': { with: [0, 1, 2, 3] },
  'membership/ramp': { with: [1, 0] },
  'membership/table': { with: [[0, 0.5]] },
  'membership/gaussian': { with: { centre: 0, width: 1 } },
  'membership/beta': { with: { centre: 0, width: 1, slope: 2 } },
  'labels/field': { with: { field: 'DBZH', weather: 1, clutter: 2 } },
  'labels/whole-scan': { with: { holds: 'rain' } },
  'qc/threshold': { with: { above: 20 } },
  'trees/classify': { with: { model: 'test/surface/v1.1/trees.json' }, inputs: ['z', 'rhohv'] },
  'qc/regions': {
    with: { regions: [{ class: 'noise', azimuth: [0, 90], range: ['0 km', '4 km'] }] },
    inputs: ['field'],
  },
  'qc/any': { inputs: ['a', 'b'] },
  'qc/all': { inputs: ['a', 'b'] },
  'qc/overlay': { inputs: ['classes', 'z', 'speckle'] },
  'qc/clutter-map': { with: { file: 'test/qc/version-1.clutter.json' } },
  'read/iq-raw': { with: { layout: RAW_LAYOUT } },
  'read/iq-arrays': { with: { layout: ARRAY_LAYOUTS.classic } },
  'write/png': { with: { width: 400 } },
};

it.each(BUILT_IN_PLUGINS)('$name keeps its contract', async (plugin) => {
  await expect(
    checkPlugin(plugin, { plugins: BUILT_IN_PLUGINS, ...NEEDS[plugin.name] }),
  ).resolves.toBeUndefined();
});
