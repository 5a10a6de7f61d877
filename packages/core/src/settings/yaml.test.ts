import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { Faults } from './faults.ts';
import { parseYaml } from './yaml.ts';

function read(content: string | Uint8Array) {
  const faults = new Faults();
  const setting = parseYaml(content, { file: 'a.yaml' }, faults);
  faults.throwIfAny();
  return setting.value;
}

const laughs = Array.from(
  { length: 12 },
  (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
);

it.each([
  ['size', `a: ${'x'.repeat(1 << 20)}`, 'limit of 1048576 bytes'],
  ['aliases', ['a0: &a0 x', ...laughs].join('\n'), 'limit of 1000 aliases'],
  ['an alias of itself', 'a: &a [*a]', 'limit of 32 levels'],
  ['nesting', `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'limit of 32 levels'],
  ['a key given twice', 'a: 1\na: 2', 'a.yaml:2:1: "a" is given twice'],
  ['tabs among spaces', 'a:\n  b: 1\n\tc: 2', 'a.yaml:3:1: the file is indented with both tabs and spaces'],
  ['a tag', 'a: !!js/function x', 'not valid YAML'],
  [
    'a legacy code page',
    Buffer.from('a: 1\nb: caf\xe9', 'latin1'),
    'a.yaml:2: has a character that is not UTF-8',
  ],
])('refuses %s', (_what, content, reason) => {
  expect(() => read(content)).toThrow(reason);
});

it('reads back any data that was written as YAML', () => {
  const plain = fc.oneof(fc.integer(), fc.boolean(), fc.string());
  const data = fc.dictionary(fc.stringMatching(/^[a-z]{1,6}$/), fc.oneof(plain, fc.array(plain)));
  fc.assert(fc.property(data, (value) => void expect(read(stringify(value))).toEqual(value)));
});

it('answers any text with a value or a fault that has its place', () => {
  const marks = fc.constantFrom(...'a1 \t\n:-[]{},&*!|>"\'#?%');
  fc.assert(
    fc.property(fc.string({ unit: marks, maxLength: 40, size: 'max' }), (text) => {
      const faults = new Faults();
      const setting = parseYaml(text, { file: 'a.yaml' }, faults);
      if (!setting) expect(() => faults.throwIfAny()).toThrow(/^a\.yaml:\d+/);
    }),
    { numRuns: 2000 },
  );
});
