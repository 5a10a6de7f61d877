import { describe, expect, it } from 'vitest';
import { classifyGates, near, X_BAND_M } from './classify-gates.ts';

const _ = Number.NaN;
const [WEATHER, CLUTTER] = ['weather', 'ground_clutter'];

const byPaper = (gates: number[][], run = {}) => {
  const [z, zdr, kdp, rhohv] = [0, 1, 2, 3].map((column) => gates.map((gate) => gate[column]));
  return classifyGates(
    { rules: 'shi-xband' },
    { z, zdr, kdp, rhohv },
    { scores: [WEATHER, CLUTTER], ...run },
  );
};

describe("the paper's rule set", () => {
  it.each([
    [25, 0.5, 0.3, 0.98, 1, 0.8, WEATHER],
    [42, 1.5, 1, 0.99, 1, 1, WEATHER],
    [52, 2.5, 3, 0.98, 0.93, 1, CLUTTER],
    [45, -9, 22, 0.7, 0.25, 0.9171, CLUTTER],
    [35, 3, -45, 0.6, 0.5, 0.7286, CLUTTER],
    [20, 1, 5, 1.02, 0.875, 0.8, WEATHER],
    [50, 4, 85, 0.5, 0.45, 0.4143, WEATHER],
    [25, _, 0.3, 0.98, 1, 0.7647, WEATHER],
  ])('Z %d, ZDR %d, K_DP %d, rhoHV %d', async (z, zdr, kdp, rhohv, weather, clutter, verdict) => {
    const { classes, scores, margin } = await byPaper([[z, zdr, kdp, rhohv]]);
    expect([scores[WEATHER][0], scores[CLUTTER][0]]).toEqual(near([weather, clutter]));
    expect(margin).toEqual(near([clutter - weather]));
    expect(classes).toEqual([verdict]);
  });

  it('gives all clean rain of 40 to 45 dBZ to the class that wins ties', async () => {
    const rain = Array.from({ length: 501 }, (_, step) => [
      40 + step / 100,
      step / 200,
      step / 300,
      0.9 + step / 5000,
    ]);
    expect(new Set((await byPaper(rain)).classes)).toEqual(new Set([WEATHER]));
    const set = { 'classify.tie': CLUTTER };
    expect(new Set((await byPaper(rain, { set })).classes)).toEqual(new Set([CLUTTER]));
  });

  it('does not classify a gate with no Z, with Z alone, or under 10 dBZ', async () => {
    const gates = [
      [_, 1, 1, 0.99],
      [30, _, _, _],
      [9.9, 1, 1, 0.99],
      [10, 1, 1, 0.99],
    ];
    const { classes, scores, margin } = await byPaper(gates);
    expect(classes).toEqual([undefined, undefined, undefined, CLUTTER]);
    expect([...scores[WEATHER].slice(0, 3), ...margin.slice(0, 3)]).toEqual(Array(6).fill(_));
    const lowered = await byPaper(gates, { set: { 'classify.inputs.z.floor': 0 } });
    expect(lowered.classes[2]).toBe(CLUTTER);
  });

  it('keeps no echo apart from not classified', async () => {
    const z = { unit: 'dBZ', values: Float32Array.of(_, _, 5, 25), noEcho: Uint8Array.of(1, 0, 0, 0) };
    const same = [1, 1, 1, 1];
    const { field } = await classifyGates({ rules: 'shi-xband' }, { z, zdr: same, kdp: same, rhohv: same });
    expect([...field.values]).toEqual([_, _, _, 1]);
    expect([...field.noEcho]).toEqual([1, 0, 0, 0]);
  });

  it('warns once on another band', async () => {
    const gates = [[25, 1, 1, 0.99]];
    expect((await byPaper(gates, { wavelengthM: X_BAND_M })).warnings).toEqual([]);
    expect((await byPaper(gates, { wavelengthM: 0.1 })).warnings).toEqual([
      'rule set "shi-xband" was made for X band, and this radar is S band',
    ]);
  });
});
