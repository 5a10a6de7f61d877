import { buildSweep, runStep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { drawnClasses } from './classes.fixture.ts';
import { isolatedEcho } from './isolated-echo.ts';
import { all, any, not } from './logic.ts';
import { overlay } from './overlay.ts';
import { threshold } from './threshold.ts';

const NONE = Number.NaN;
const drawn = ({ values }, marks = '.#') => Array.from(values, (code: number) => marks[code] ?? ' ').join('');
const sweepOf = (rays: Record<string, string>, more = {}) =>
  buildSweep({
    rayCount: 1,
    gateCount: Object.values(rays)[0].length,
    fields: {
      ...Object.fromEntries(Object.entries(rays).map(([name, ray]) => [name, drawnClasses([ray])])),
      ...more,
    },
  });

describe('a threshold', () => {
  const sweep = buildSweep({ fields: { F: [[0.1, 0.5, 0.8, 0.9, NONE]] } });
  const flagged = async (options) =>
    drawn((await runStep(threshold, sweep, { in: { field: 'F' }, with: options })).flag);

  it.each([
    [{ above: 0.8 }, '...# '],
    [{ below: 0.8 }, '##.. '],
    [{ above: 0.1, below: 0.9 }, '.##. '],
    [{ above: 0.8, below: 0.5 }, '#..# '],
    [{ above: 0.8, missing: 'set' }, '...##'],
    [{ above: 0.8, missing: 'clear' }, '...#.'],
  ])('of %o flags "%s"', async (options, expected) => {
    expect(await flagged(options)).toBe(expected);
  });

  it("takes a unit, which must be the field's", async () => {
    const snr = buildSweep({ fields: { SNRH: [[2, 4]] } });
    expect(
      drawn((await runStep(threshold, snr, { in: { field: 'SNRH' }, with: { above: '3 dB' } })).flag),
    ).toBe('.#');
    await expect(flagged({ above: '3 dB', below: '9 km' })).rejects.toThrow(
      '"above" is in dB, and "below" in km',
    );
    await expect(flagged({ above: 'high' })).rejects.toThrow('found "high"');
  });

  it('needs a limit', () => expect(flagged({})).rejects.toThrow('needs "above", "below" or both'));
});

describe('logic', () => {
  const sweep = sweepOf({ A: '...###   ', B: '.# .# .# ' });

  it("follows Kleene's tables", async () => {
    expect(drawn((await runStep(any, sweep, { in: { a: 'A', b: 'B' } })).flag)).toBe('.# ### # ');
    expect(drawn((await runStep(all, sweep, { in: { a: 'A', b: 'B' } })).flag)).toBe('....# .  ');
    expect(drawn((await runStep(not, sweep, { in: { flag: 'A' } })).flag)).toBe('###...   ');
  });

  it.each([any, all])('$name passes over an input that the sweep lacks, and needs one', async (step) => {
    expect(drawn((await runStep(step, sweep, { in: { lacking: 'X', a: 'A' } })).flag)).toBe('...###   ');
    await expect(runStep(step, sweep)).rejects.toThrow('at least one flag');
  });
});

describe('an overlay', () => {
  const sweep = sweepOf({ C: '..#.#  ', A: '.##..##', B: '.#.#...' }, { DBZH: [[1, 1, 1, 1, 1, 1, NONE]] });

  it('gives the first flag its way, and keeps codes when a flag is absent', async () => {
    const wiring = { classes: 'C', 'sun-spoke': 'A', lacking: 'X', speckle: 'B' };
    const { classes } = await runStep(overlay, sweep, { in: wiring });
    expect(drawn(classes, '01234')).toBe('02241  ');
    expect(classes.classes.slice(2)).toEqual([
      { code: 2, name: 'sun_spoke', removed: true },
      { code: 3, name: 'lacking', removed: true },
      { code: 4, name: 'speckle', removed: true },
    ]);
  });

  it('adds to a class that there is, also at unclassified echo', async () => {
    const { classes } = await runStep(overlay, sweep, {
      in: { classes: 'C', z: 'DBZH', 'ground-clutter': 'A' },
    });
    expect(drawn(classes)).toBe('.##.## ');
    expect(classes.classes).toHaveLength(2);
  });
});

describe('isolated echo', () => {
  const RAYS = ['.    ..', ' .     ', '  . .  ', '       ', '.#.  ..'];
  async function specks(wiring, recipe = {}) {
    const C = drawnClasses(RAYS);
    const sweep = buildSweep({
      rayCount: 5,
      gateCount: 7,
      ...recipe,
      fields: { C, Z: { ...C, classes: undefined } },
    });
    const { flag } = await runStep(isolatedEcho, sweep, {
      in: { field: 'Z', ...wiring },
      with: { gates: 2 },
    });
    return drawn(flag).match(/.{7}/g);
  }

  it('joins gates by corners and across north', async () => {
    expect(await specks({})).toEqual(['.    ..', ' .     ', '  . #  ', '       ', '...  ..']);
  });

  it('ends at the edges of a sector, and leaves out removed gates', async () => {
    const found = await specks({ without: 'C' }, { stepDeg: 1 });
    expect(found).toEqual(['.    ##', ' .     ', '  . #  ', '       ', '#.#  ##']);
  });
});
