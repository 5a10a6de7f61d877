import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { completeClasses } from './complete-classes.ts';
import { shareVerdict } from './share-verdict.ts';

const NONE = Number.NaN;
const CLASSES = [
  { code: 1, name: 'weather' },
  { code: 4, name: 'biological', removed: true },
];
const classField = (...codes: number[]) => ({
  unit: '1',
  classes: CLASSES,
  values: Float32Array.from(codes),
});

it("takes the twin's nearest class, unless this sweep has rhoHV itself or the twin has none", async () => {
  const fields = {
    DBZH: [[5, 5, 5, 5, NONE]],
    RHOHV: 1,
    own: classField(1, 1, 1, 1, NONE),
    twin: classField(4, NONE, NONE, NONE, NONE),
  };
  const sweep = buildSweep({ gateSpacingM: 1000, fields });
  const share = async (inputs: object) => [
    ...(await runStep(shareVerdict, sweep, { in: { 'twin-classes': 'twin', ...inputs } })).classes.values,
  ];
  expect(await share({ classes: 'own', 'twin-rhohv': 'RHOHV' })).toEqual([4, 4, 1, 1, NONE]);
  expect(await share({ classes: 'own', 'twin-rhohv': 'RHOHV', rhohv: 'RHOHV' })).toEqual([1, 1, 1, 1, NONE]);
  expect(await share({ classes: 'own' })).toEqual([1, 1, 1, 1, NONE]);
  expect(await share({})).toEqual([4, 4, NONE, NONE, NONE]);
});

it('names what the radar removed by its strength and roughness, and calls other unclassed echo noise', async () => {
  const isRay = (wanted: number, value: number) => (ray: number) => (ray === wanted ? value : NONE);
  const toDbz = (snrDb: number, gate: number) => snrDb - 30 + 20 * Math.log10((gate + 0.5) / 4);
  const snrsDb = [
    () => 0,
    () => 20,
    (gate: number) => 20 + 15 * (gate % 2),
    () => 20,
    () => NONE,
    () => NONE,
  ];
  const DBTH = (ray: number, gate: number) => toDbz(snrsDb[ray](gate), gate);
  const classes = classField(...Array.from({ length: 6 * 32 }, (_, index) => (index >> 5 === 3 ? 1 : NONE)));
  const sweep = buildSweep({
    rayCount: 6,
    fields: { DBTH, DBZH: isRay(3, 10), VRADH: isRay(4, 2), classes, given: isRay(3, 0.8) },
  });
  const result = await runStep(completeClasses, sweep, {
    in: { classes: 'classes', probability: 'given', z: 'DBZH', total: 'DBTH' },
  });
  const readRays = (values: Float32Array) => [0, 1, 2, 3, 4, 5].map((ray) => values[ray * 32 + 16]);
  const names = readRays(result.classes.values).map(
    (code) => result.classes.classes?.find((each) => each.code === code)?.name,
  );
  expect(names).toEqual(['noise', 'not_weather', 'ground_clutter', 'weather', 'noise', undefined]);
  expect(readRays(result.probability.values)).toEqual([0, 0, 0, expect.closeTo(0.8), 0, NONE]);
});
