import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { Random } from '../../plugins/trees/src/random.ts';
import { ROOT } from '../support/command.ts';

const GATES = 160;
const NONE = Number.NaN;
const isRain = (ray: number, gate: number) => ray >= 20 && ray < 100 && gate >= 20;
const isClutter = (ray: number, gate: number) => ray >= 180 && ray < 220 && gate < 40;
const isSpoke = (ray: number) => ray === 300;

/** Rain, rough and poorly correlated clutter, and a spoke, each apart from the others. */
function buildScene(recipe = {}) {
  const random = new Random(1);
  const draw =
    (rain: (ray: number, gate: number) => number, rainNoise: number, other: number, otherNoise: number) =>
    (ray: number, gate: number) => {
      if (isRain(ray, gate)) return rain(ray, gate) + rainNoise * random.normal();
      return isClutter(ray, gate) || isSpoke(ray) ? other + otherNoise * random.normal() : NONE;
    };
  const drawZ = draw(
    (ray, gate) => 8 + 28 * Math.sin((Math.PI * (ray - 20)) / 80) * Math.sin((Math.PI * (gate - 20)) / 140),
    0.7,
    35,
    11,
  );
  const fields = {
    DBZH: (ray: number, gate: number) =>
      isSpoke(ray) ? -26 + 20 * Math.log10((gate + 0.5) / 2) + random.normal() : drawZ(ray, gate),
    ZDR: draw(() => 0.6, 0.25, 0, 4),
    RHOHV: draw(() => 0.985, 0.004, 0.6, 0.12),
    PHIDP: draw((_, gate) => 40 + gate / 10, 2, 180, 60),
  };
  return buildSweep({ rayCount: 360, gateCount: GATES, gateSpacingM: 500, fields, ...recipe });
}

const scene = buildScene();
const select = (...names: string[]) => new Map([...scene.fields].filter(([name]) => names.includes(name)));
/** Quicker than `toEqual` on a whole sweep. */
const countDifferences = (a: Float32Array, b: Float32Array) =>
  a.filter((value, gate) => !Object.is(value, b[gate])).length;
const clean = async (sweeps: object[], set = {}) =>
  (await loadPipeline('clean', { set })).run({ info: { format: 'test', startTimeMs: 0 }, sweeps });

function shareNamed({ fields }, name: string, isCounted: (ray: number, gate: number) => boolean) {
  const { values, classes } = fields.get('ECHO_CLASS');
  const counted = values.filter((_, index) => isCounted(Math.floor(index / GATES), index % GATES));
  return (
    counted.filter((code) => code === classes.find((each) => each.name === name).code).length / counted.length
  );
}

describe('the pipeline clean', () => {
  it.each([
    ['all moments', scene.fields, false],
    ['reflectivity alone', select('DBZH'), true],
    [
      'a rhoHV that cannot be used',
      new Map([
        ...select('DBZH'),
        ['RHOHV', { unit: '1', unusable: true, values: new Float32Array(360 * GATES) }],
      ]),
      true,
    ],
  ])('keeps rain and names clutter and a spoke, given %s', async (_name, fields, isZAlone) => {
    const { sweeps, messages } = await clean([{ ...scene, fields }]);
    // With reflectivity alone, lighter rain near the radar can be taken for insects.
    const isCounted = (ray: number, gate: number) =>
      isRain(ray, gate) && (!isZAlone || fields.get('DBZH').values[ray * GATES + gate] >= 20);
    expect(shareNamed(sweeps[0], 'weather', isCounted)).toBeGreaterThan(0.97);
    expect(shareNamed(sweeps[0], 'ground_clutter', isClutter)).toBeGreaterThan(0.8);
    expect(shareNamed(sweeps[0], 'interference', isSpoke)).toBeGreaterThan(0.8);
    expect(messages.some(({ text }) => text.includes('reflectivity alone'))).toBe(isZAlone);
  });

  it('classes all echo, leaves weather unchanged, and brings back nothing that the radar removed', async () => {
    const total = scene.fields.get('DBZH');
    const filtered = {
      ...total,
      values: total.values.map((value, index) => (index % GATES === 90 ? NONE : value)),
    };
    const velocity = { unit: 'm/s', values: new Float32Array(360 * GATES).fill(5) };
    const given = new Map([...scene.fields, ['DBZH', filtered], ['DBTH', total], ['VRADH', velocity]]);
    const [{ fields }] = (await clean([{ ...scene, fields: given }])).sweeps;
    const codes = fields.get('ECHO_CLASS').values;
    expect(codes.includes(NONE)).toBe(false);
    expect(codes.filter((_, index) => index % GATES === 90)).not.toContain(1);
    expect(
      countDifferences(
        fields.get('QIND').values.map((probability) => Number(probability >= 0.5)),
        codes.map((code) => Number(code === 1)),
      ),
    ).toBe(0);
    for (const [name, { values }] of given)
      expect(
        countDifferences(
          fields.get(name).values,
          values.map((value, gate) => (codes[gate] === 1 ? value : NONE)),
        ),
      ).toBe(0);
  });

  it("gives a Doppler cut its twin's verdict, whether or not it has reflectivity", async () => {
    const velocity = ['VRADH', { unit: 'm/s', values: scene.fields.get('ZDR').values }];
    for (const fields of [new Map([...select('DBZH'), velocity]), new Map([velocity])]) {
      const { sweeps, messages } = await clean([scene, { ...scene, fields }]);
      expect(
        countDifferences(
          sweeps[1].fields.get('ECHO_CLASS').values,
          sweeps[0].fields.get('ECHO_CLASS').values,
        ),
      ).toBe(0);
      expect(messages.filter(({ text }) => text.includes('reflectivity alone'))).toEqual([]);
    }
  });

  it.each([
    ['a sector', { stepDeg: 0.5 }],
    ['an RHI', { mode: 'rhi', stepDeg: 0.1 }],
    ['a vertical beam', { mode: 'pointing', stepDeg: 0, fixedAngleDeg: 90, gateSpacingM: 60 }],
  ])('keeps the rain of %s', async (_name, recipe) => {
    expect(shareNamed((await clean([buildScene(recipe)])).sweeps[0], 'weather', isRain)).toBeGreaterThan(
      0.97,
    );
  });

  it('takes a sweep without echo', async () => {
    const [{ fields }] = (await clean([buildSweep({ fields: { DBZH: NONE, RHOHV: NONE } })])).sweeps;
    expect(new Set(fields.get('ECHO_CLASS').values)).toEqual(new Set([NONE]));
  });
});

it('no shipped pipeline gives DBZH_CLEAN any echo that DBZH lacks', async () => {
  const small = buildSweep({
    fields: { DBTH: 25, DBZH: (_, gate) => (gate % 4 ? 24 : NONE), ZDR: 0.5, RHOHV: 0.99, PHIDP: 10 },
  });
  const checked = [];
  for (const file of readdirSync(join(ROOT, 'pipelines')).filter((name) => name.endsWith('.yaml'))) {
    const result = await (await loadPipeline(file.replace('.yaml', ''))).run(small).catch(() => undefined);
    const cleaned = result?.sweeps[0].fields.get('DBZH_CLEAN');
    if (!cleaned) continue;
    checked.push(file);
    expect(
      cleaned.values.filter((value, gate) => gate % 4 === 0 && !Number.isNaN(value)),
      file,
    ).toHaveLength(0);
  }
  expect(checked).toEqual(
    expect.arrayContaining(['paper.yaml', 'robust.yaml', 'qc-chain.yaml', 'gabella.yaml', 'cmd.yaml']),
  );
});
