import { describe, expect, it } from 'vitest';
import { classifyGates, near } from './classify-gates.ts';

const _ = Number.NaN;
const [W, C] = ['weather', 'ground_clutter'];
const by = (rules: string, inputs) => classifyGates({ rules }, inputs, { scores: [C] });

describe('published rule sets', () => {
  it('vulpiani rescales its weights over what a gate has', async () => {
    const { classes, scores, warnings } = await by('vulpiani', {
      z: [20, 20, 20],
      'zdr-texture': [0.85, 2, _],
      'rhohv-texture': [0.2, _, _],
      'phidp-texture': [5, _, _],
      rhohv: [0.95, 0.99, _],
      velocity: [0, _, 0],
    });
    expect(scores[C]).toEqual(near([(0.2 + 0.4 + 0.4 + 0.1) / 1.4, 0.5, _]));
    expect(classes).toEqual([C, W, undefined]);
    expect(warnings).toEqual([]);
  });

  it('cmd lets CPA outvote the texture, and needs an SNR of 3 dB', async () => {
    const gates = { z: [30, 30, 30, 30], snr: [9, 9, 3, 2.9], tdbz: [50, 0, 30, 50], spin: [0, 0, 13, 0] };
    const { classes, scores } = await by('cmd', { ...gates, cpa: [0.1, 0.95, _, 1] });
    expect(scores[C]).toEqual(near([1 / 2.01, 1.01 / 2.01, 0.5 / 2.01, _]));
    expect(classes).toEqual([W, C, W, undefined]);
    expect((await by('cmd', { ...gates, cpa: undefined })).classes).toEqual([C, W, C, undefined]);
  });

  it('kilambi removes above -12 dB, and spares 35 dBZ', async () => {
    const { classes } = await by('kilambi', { z: [20, 20, 35, 20], depolarisation: [-12, -11.99, -3, _] });
    expect(classes).toEqual([W, C, W, undefined]);
  });

  it.each([
    ['z-texture', 8, 8.01],
    ['zdr-texture', 2.85, 2.86],
    ['rhohv-texture', 0.3, 0.301],
    ['phidp-texture', 20, 20.01],
    ['rhohv', 0.6, 0.599],
  ])('pyart-texture rejects %s past %d, or missing', async (input, limit, past) => {
    const { classes } = await by('pyart-texture', { z: [20, 20, 20], [input]: [limit, past, _] });
    expect(classes).toEqual([W, C, C]);
  });

  it('gabella needs 6 neighbours, and an area 1.3 times the boundary', async () => {
    const { classes } = await by('gabella', {
      z: [20, 20, 20],
      neighbours: [6, 5, 24],
      'area-ratio': [1.3, 9, 1.29],
    });
    expect(classes).toEqual([W, C, C]);
  });
});
