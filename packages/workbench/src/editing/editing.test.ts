import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { findPlace } from './completion.ts';
import { readTunables } from './rules.ts';
import { listHandles, traceShape } from './shapes.ts';
import { setYamlValue, setYamlValues } from './yaml-text.ts';

const RULES = `# Mine.
threshold:   0.5    # by eye
classes:
  weather: {}
  clutter:
    removed: true
    rules:
      z: { Trapezoid: [ 10,"20",30 , 40 ] } # spaced oddly
      rhohv:
        table: [[0.5, 1], [0.9, 0]] # falls
      both: { weight: 2, rules: { wild: { input: ZDR, ramp: &wide [1, 3] }, zdr: { ramp: *wide } } }
      bell: { gaussian: { centre: 4, width: 2 } }
bands:
  X: { threshold: 0.6, classes: { clutter: { rules: { bell: null } } } }
`;
const findRule = (text: string, name: string) => readTunables(text).rules.find((rule) => rule.name === name);
const write = (text: string, numbers) =>
  setYamlValues(
    text,
    numbers.map(({ path, value }) => [path, value]),
  );

describe('setYamlValue', () => {
  const rule = ['classes', 'clutter', 'rules'];
  it.each([
    [['threshold'], 0.25, '0.5    #', '0.25    #'],
    [[...rule, 'z', 'trapezoid', 1], 22, '"20"', '22'],
    [[...rule, 'z', 'weight'], 3, '40 ] }', '40 ], weight: 3 }'],
    [[...rule, 'rhohv', 'weight'], 3, '# falls\n', '# falls\n        weight: 3\n'],
    [[...rule, 'both', 'rules', 'zdr', 'ramp', 1], 4, '[1, 3]', '[1, 4]'],
    [
      ['steps', 'a', 'with'],
      'x, y.yaml',
      'null } } } }\n',
      'null } } } }\nsteps: { a: { with: "x, y.yaml" } }\n',
    ],
  ])('changes %j and no other character', (path, value, before, after) => {
    expect(setYamlValue(RULES, path, value)).toBe(RULES.replace(before, after));
  });

  it('replaces a block, and keeps the comments around it', () => {
    const text = setYamlValue('# Top.\na:\n  b: 1\nc: 2 # Last.\n', ['a'], { d: 3 });
    expect([parse(text), text]).toEqual([{ a: { d: 3 }, c: 2 }, expect.stringMatching(/# Top.*# Last/s)]);
  });
});

describe('readTunables', () => {
  it('finds every rule, in groups too', () => {
    expect(
      readTunables(RULES).rules.map(({ name, input, weight, shape }) => [
        name,
        input,
        weight.value,
        shape?.name,
      ]),
    ).toEqual([
      ['z', 'z', 1, 'trapezoid'],
      ['rhohv', 'rhohv', 1, 'table'],
      ['both', undefined, 2, undefined],
      ['both › wild', 'zdr', 1, 'ramp'],
      ['both › zdr', 'zdr', 1, 'ramp'],
      ['bell', 'bell', 1, 'gaussian'],
    ]);
  });

  it("edits what holds for the radar's band", () => {
    const { threshold, rules } = readTunables(RULES, 'X');
    expect(threshold).toEqual({ path: ['bands', 'X', 'threshold'], value: 0.6 });
    expect(rules.map(({ name }) => name)).not.toContain('bell');
    expect(readTunables(RULES, 'C').threshold).toEqual({ path: ['threshold'], value: 0.5 });
  });

  it('never throws on half-typed text', () => {
    fc.assert(
      fc.property(fc.nat(RULES.length), (length) => void readTunables(RULES.slice(0, length), 'X')),
      { numRuns: 40 },
    );
  });
});

describe('handles', () => {
  it.each([
    ['z', ([a, b, c, d]) => a < b && b <= c && c < d],
    ['rhohv', ([x1, y1, x2, y2]) => x1 < x2 && [y1, y2].every((y) => y >= 0 && y <= 1)],
    ['both › wild', ([a, b]) => a !== b],
    ['bell', ([, width]) => width > 0],
  ])('no drags make the rule %s invalid', (name, isValid) => {
    const drags = fc.array(
      fc.tuple(fc.nat(3), fc.integer({ min: -50, max: 50 }), fc.integer({ min: -1, max: 2 })),
      { maxLength: 4 },
    );
    const dragAll = (moves) =>
      moves.reduce((text, [place, value, degree]) => {
        const handles = listHandles(findRule(text, name).shape);
        return write(text, handles[place % handles.length].move([value, degree], 0.1));
      }, RULES);
    fc.assert(
      fc.property(drags, (moves) =>
        isValid(findRule(dragAll(moves), name).shape.numbers.map(({ value }) => value)),
      ),
      { numRuns: 15 },
    );
  });

  it('an open side of a trapezoid is drawn at 1, and a bell by its formula', () => {
    const open = findRule(RULES.replace('30 , 40', '30, 30'), 'z').shape;
    expect(traceShape(open, 0, 50).flat()).toEqual([0, 0, 10, 0, 20, 1, 30, 1, 30, 1, 50, 1]);
    expect(traceShape(findRule(RULES, 'bell').shape, 4, 6).at(-1)).toEqual([6, Math.exp(-0.5)]);
  });
});

it.each([
  ['', '', false],
  ['steps:\n  kdp:\n    use: ', 'steps kdp use', true],
  ['steps:\n  kdp:\n    use: a # b: c\n\n    ', 'steps kdp', false],
  ['steps:\n  a: { use: b, with: { c: 1, ', 'steps a with', false],
  ['steps:\n  a: { in: { z: [read.A, ', 'steps a in z', true],
  ['steps:\n  a: { in: { z: b } }\noutputs:\n  X: ', 'outputs X', true],
])('completion after %j is at "%s"', (before, path, isValue) => {
  expect(findPlace(before)).toEqual({ path: path.split(' ').filter(Boolean), isValue });
});
