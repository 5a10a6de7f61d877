import { type Confusion, computeSkill, type Skill, sumConfusions } from './confusion.ts';

export const BOOTSTRAP = { draws: 1000, confidence: 0.95 } as const;

/** For each arm, the same groups of the same blocks. */
export interface Blocks {
  /** `wedge`: a group is a sweep, whose wedges are drawn. `scan`: a group is a scan's sweeps, drawn as one. */
  readonly unit: 'wedge' | 'scan';
  readonly arms: readonly (readonly (readonly Confusion[])[])[];
}

export interface Difference {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export type Differences = Readonly<Record<keyof Skill, Difference>>;

/**
 * Returns each later arm's skill minus the first's, with percentile intervals from a paired block bootstrap.
 * Whole blocks are drawn with replacement, because neighbouring gates are correlated. Every arm gets the same
 * draw, so the variation that the arms share cancels.
 */
export function bootstrapDifferences({ unit, arms }: Blocks, seed: number): Differences[] {
  if (arms.length < 2) return [];
  const pick = createSeededPicker(seed);
  const drawFrom = (items: readonly unknown[]): number[] => items.map(() => pick(items.length));
  const drawSkills = (): Skill[] => {
    if (unit === 'scan') {
      const scans = drawFrom(arms[0]);
      return arms.map((groups) => computeSkill(scans.flatMap((scan) => groups[scan])));
    }
    const wedges = arms[0].map(drawFrom);
    return arms.map((groups) =>
      computeSkill(groups.map((group, sweep) => sumConfusions(wedges[sweep].map((wedge) => group[wedge])))),
    );
  };
  const observed = arms.map((groups) =>
    computeSkill(unit === 'scan' ? groups.flat() : groups.map(sumConfusions)),
  );
  const draws = Array.from({ length: BOOTSTRAP.draws }, drawSkills);
  return arms.slice(1).map((_, before) => {
    const difference = (key: keyof Skill): Difference => {
      const lead = (skills: readonly Skill[]): number => skills[before + 1][key] - skills[0][key];
      return { value: lead(observed), ...findInterval(draws.map(lead)) };
    };
    return {
      skill: difference('skill'),
      clutterFound: difference('clutterFound'),
      weatherLost: difference('weatherLost'),
      coresLost: difference('coresLost'),
    };
  });
}

/** 1 or -1 when the whole interval lies on that side of zero, else 0. */
export function signOfInterval({ low, high }: Difference): number {
  return Number(low > 0) - Number(high < 0);
}

/**
 * The interval is NaN when over 5 % of the draws lack one of the classes, since too few blocks then hold that
 * class.
 */
function findInterval(draws: readonly number[]): Pick<Difference, 'low' | 'high'> {
  const sorted = Float64Array.from(draws.filter(Number.isFinite)).sort();
  if (sorted.length < BOOTSTRAP.confidence * draws.length) return { low: Number.NaN, high: Number.NaN };
  const tail = Math.floor((sorted.length * (1 - BOOTSTRAP.confidence)) / 2);
  return { low: sorted[tail], high: sorted[sorted.length - 1 - tail] };
}

/** Whole numbers under `count`, from a counter passed through MurmurHash3's finaliser. */
function createSeededPicker(seed: number): (count: number) => number {
  let counter = seed | 0;
  return (count) => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * count);
  };
}
