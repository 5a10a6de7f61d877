import { buildSweep, runStep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { spokes } from './spokes.ts';

const NONE = Number.NaN;
const wobble = (seed: number) => Math.sin(seed * seed * 0.37 + 1);
const spokeDbz = (rangeKm: number) => -20 + 20 * Math.log10(rangeKm);

describe.each([
  ['a fine circle', { rayCount: 720, stepDeg: 0.5, gateCount: 480, gateSpacingM: 250 }],
  ['a coarse circle', { rayCount: 180, stepDeg: 2, gateCount: 120, gateSpacingM: 1000 }],
  ['a sector', { rayCount: 60, stepDeg: 1, startDeg: -29.5, gateCount: 1200, gateSpacingM: 100 }],
  [
    'an RHI',
    { mode: 'rhi', rayCount: 200, stepDeg: 0.2, startDeg: -19.9, gateCount: 400, gateSpacingM: 300 },
  ],
])('on %s', (_name, recipe) => {
  /** The share of the gates of each kind that are flagged. A scene gives a gate's kind and reflectivity. */
  async function flaggedShares(scene) {
    const kinds = [];
    const DBZH = (ray, gate) => {
      const angleDeg = (recipe.startDeg ?? recipe.stepDeg / 2) + ray * recipe.stepDeg;
      const rangeKm = ((gate + 0.5) * recipe.gateSpacingM) / 1000;
      const [kind, zDbz] = scene(Math.abs(angleDeg > 180 ? angleDeg - 360 : angleDeg), rangeKm, gate) ?? [
        '',
        NONE,
      ];
      return zDbz + 1.5 * wobble(kinds.push(kind));
    };
    const { flag } = await runStep(spokes, buildSweep({ ...recipe, fields: { DBZH } }), {
      in: { z: 'DBZH' },
    });
    const shareOf = (kind) => {
      const flags = flag.values.filter((_, gate) => kinds[gate] === kind);
      return flags.filter((each) => each === 1).length / flags.length;
    };
    return Object.fromEntries([...new Set(kinds)].filter(Boolean).map((kind) => [kind, shareOf(kind)]));
  }

  it('takes a spoke, and leaves the storm that it crosses', async () => {
    const shares = await flaggedShares((offDeg, rangeKm) => {
      if (offDeg < 8 && rangeKm > 50 && rangeKm < 80) return ['storm', 40];
      if (offDeg < 1.5) return ['spoke', spokeDbz(rangeKm)];
    });
    expect(shares).toEqual({ spoke: 1, storm: 0 });
  });

  it('takes a dotted spoke', async () => {
    const scene = (offDeg, rangeKm, gate) =>
      offDeg < 1.5 && gate % 4 === 0 ? ['spoke', spokeDbz(rangeKm)] : undefined;
    expect(await flaggedShares(scene)).toEqual({ spoke: 1 });
  });

  it.each([
    ['a narrow radial band', (offDeg) => (offDeg < 1.5 ? ['rain', 25] : undefined)],
    ['rain between blocked sectors', (offDeg) => ['rain', offDeg > 1.5 && offDeg < 10 ? 10 : 25]],
    ['the edge of a blocked sector', (offDeg) => (offDeg > 5 ? ['rain', 25] : undefined)],
    ['noise on every gate', (_offDeg, rangeKm) => ['rain', spokeDbz(rangeKm)]],
  ])('leaves %s', async (_scene, scene) => {
    expect(await flaggedShares(scene)).toEqual({ rain: 0 });
  });
});
