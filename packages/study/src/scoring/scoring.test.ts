import { REGION_CLASSES } from '@echosift/regions';
import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addTallies,
  bootstrapDifferences,
  computeRoc,
  computeScores,
  computeSkill,
  deriveTruth,
  findScoredGates,
  signOfInterval,
  sumConfusions,
  TRUTH,
  tallySweep,
} from './index.ts';

const confusion = (hits, misses, falseAlarms, correctNegatives, coresRemoved = 0, coresKept = 0) => ({
  hits,
  misses,
  falseAlarms,
  correctNegatives,
  coresRemoved,
  coresKept,
});
const field = (values) => ({
  values: Float32Array.from(values),
  unit: '1',
  classes: REGION_CLASSES.slice(0, 2),
});

describe('scores', () => {
  it('equal those worked by formula', () => {
    // By chance, (40 * 50 + 60 * 50) / 100 = 50 of the 100 would be right; 70 are.
    expect(computeScores(confusion(30, 10, 20, 40, 1, 3))).toEqual({
      pod: 30 / 40,
      far: 20 / 50,
      csi: 30 / 60,
      heidke: (70 - 50) / (100 - 50),
      peirce: 30 / 40 - 20 / 60,
      weatherLost: 20 / 60,
      coresLost: 1 / 4,
    });
  });

  it('are 1 when all is right, 0 for removing everything, and NaN without a class', () => {
    expect(computeScores(confusion(5, 0, 0, 9))).toMatchObject({ csi: 1, heidke: 1, peirce: 1 });
    expect(computeScores(confusion(5, 0, 9, 0))).toMatchObject({ heidke: 0, peirce: 0 });
    expect(computeScores(confusion(0, 0, 1, 9))).toMatchObject({ pod: Number.NaN, peirce: Number.NaN });
  });

  it('give each sweep one vote, and pool the cores', () => {
    expect(computeSkill([confusion(1, 1, 1, 3, 1, 0), confusion(900, 0, 0, 900, 0, 9)])).toEqual({
      clutterFound: (0.5 + 1) / 2,
      weatherLost: 0.25 / 2,
      skill: 0.625,
      coresLost: 0.1,
    });
  });

  it('pair a sweep of clutter with one of rain', () => {
    expect(computeSkill([confusion(3, 1, 0, 0), confusion(0, 0, 1, 7)]).skill).toBe(3 / 4 - 1 / 8);
  });
});

describe('a tally', () => {
  // Gates at 5, 30, 55 and 80 km.
  const sweep = buildSweep({
    firstGateM: 5000,
    gateSpacingM: 25_000,
    fields: {
      DBTH: [
        [50, 45, 50, 15],
        [25, 25, 25, 50],
      ],
      RHOHV: [
        [1, 0.95, 0.9, 1],
        [1, 1, 1, 1],
      ],
    },
  });
  const truth = deriveTruth(field([1, 1, 1, 2, 2, 2, Number.NaN, 1]), sweep);
  const margin = field([-0.5, 0.3, -0.2, 0.8, 0.1, Number.NaN, 1, -0.9]);
  const { tally, wedges } = tallySweep(findScoredGates(truth, sweep), {
    classes: field([1, 2, 1, 2, 2, Number.NaN, 2, 1]),
    margin,
  });

  it('takes strong, well-correlated weather beyond 30 km for cores', () => {
    const { weather, core, clutter, unscored } = TRUTH;
    expect([...truth]).toEqual([weather, core, weather, clutter, clutter, clutter, unscored, core]);
  });

  it('counts each scored gate in its band, and an unclassified one as kept', () => {
    expect(sumConfusions(wedges)).toEqual(confusion(2, 1, 1, 3, 1, 1));
    expect(tally.byReflectivity[2]).toEqual(confusion(1, 1, 0, 0));
    expect(tally.byRange[2]).toEqual(confusion(0, 1, 1, 0, 1, 0));
    expect(tally.byClass).toEqual({ weather: [0, 3], ground_clutter: [2, 1], 'not classified': [1, 0] });
    expect(addTallies(tally, tally).byRange[2]).toEqual(confusion(0, 2, 2, 0, 2, 0));
  });

  it('ranks a gate that was removed without a margin above every other', () => {
    const classes = field([1, 2, 1, 2, 2, 2, 2, 1]);
    const { margins } = tallySweep(findScoredGates(truth, sweep), { classes, margin }).tally;
    expect(computeRoc(margins).area).toBeCloseTo((4 + 3 + 4) / 12, 12);
  });

  it('gives a ROC whose area is the share of pairs in the right order', () => {
    const { area, points } = computeRoc(tally.margins);
    expect(area).toBeCloseTo((4 + 3 + 0) / 12, 12);
    expect(points.slice(0, 4)).toEqual([
      [0, 0],
      [0, 1 / 3],
      [1 / 4, 1 / 3],
      [1 / 4, 2 / 3],
    ]);
    expect(points.at(-1)).toEqual([1, 2 / 3]);
  });
});

it('counts a tie between clutter and weather as half a pair in the ROC area', () => {
  expect(computeRoc({ clutter: [0, 1, 1], weather: [0, 1, 0] })?.area).toBe(0.75);
});

it('puts a gate on the edge of two bands into the upper one', () => {
  const sweep = buildSweep({ rayCount: 1, gateCount: 1, firstGateM: 20_000, fields: { DBTH: 10 } });
  const { tally } = tallySweep(findScoredGates(Uint8Array.of(TRUTH.clutter), sweep), { classes: field([2]) });
  expect([tally.byReflectivity[1].hits, tally.byRange[2].hits]).toEqual([1, 1]);
});

describe('the bootstrap', () => {
  const finding = (hits: number) => confusion(hits, 1000 - hits, 0, 1000);
  const skillOf = (unit, first, second, seed = 1) =>
    bootstrapDifferences(
      { unit, arms: [first, second].map((arm) => (unit === 'scan' ? arm.map((each) => [each]) : [arm])) },
      seed,
    )[0].skill;

  it('finds no difference between an arm and itself', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(1000), { minLength: 2 }), fc.nat(), (hits, seed) => {
        expect(skillOf('wedge', hits.map(finding), hits.map(finding), seed)).toEqual({
          value: 0,
          low: 0,
          high: 0,
        });
      }),
      { numRuns: 10 },
    );
  });

  it.each(['wedge', 'scan'])('gives the interval of the normal formula, by %s', (unit) => {
    // Differences of 0.05 ± 0.1 in 100 blocks have a standard error of 0.01, however much the blocks vary.
    const hits = Array.from({ length: 100 }, (_, block) => 100 + 7 * block);
    const arms = [hits.map(finding), hits.map((count, block) => finding(count + (block % 2 ? 150 : -50)))];
    const { value, low, high } = skillOf(unit, arms[0], arms[1]);
    expect(value).toBeCloseTo(0.05, 12);
    expect((low + high) / 2).toBeCloseTo(0.05, 2);
    // A 95 % interval is 2 × 1.96 standard errors wide. One of 90 % is 3.29, and one of 99 % is 5.15.
    const widths = [1, 2, 3]
      .map((seed) => skillOf(unit, arms[0], arms[1], seed))
      .map((each) => (each.high - each.low) / 0.01);
    expect(Math.abs((widths[0] + widths[1] + widths[2]) / 3 - 3.92)).toBeLessThan(0.25);
    expect(skillOf(unit, arms[0], arms[1])).toEqual({ value, low, high });
  });

  it('is not convinced by many gates in one place', () => {
    const first = Array.from({ length: 24 }, () => finding(0));
    expect(signOfInterval(skillOf('wedge', first, first.with(3, finding(1000))))).toBe(0);
  });

  it('gives no interval when all clutter lies in one block', () => {
    const rain = Array.from({ length: 24 }, () => confusion(0, 0, 0, 9));
    expect(skillOf('wedge', rain.with(0, finding(0)), rain.with(0, finding(9))).low).toBeNaN();
  });
});
