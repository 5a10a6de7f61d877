import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/command.ts';

const read = (...path: string[]) => readFileSync(join(ROOT, ...path), 'utf8');

describe.each([
  ['pipeline', '', { version: 1, steps: { kdp: { use: 'kdp/least-squares', with: { windw: '2 km' } } } }],
  [
    'rules',
    'rules',
    { version: 1, inputs: { z: {} }, classes: { rain: { rules: { z: { trapezoid: [1, 2] } } } } },
  ],
  ['radar', 'radars', { version: 1, phase: { sign: 2 } }],
])('the JSON Schema of %s', (kind, folder, faulty) => {
  const fits = new Ajv({ strict: false }).compile(JSON.parse(read('dist/schemas', `${kind}.json`)));
  const shipped = readdirSync(join(ROOT, 'pipelines', folder)).filter((name) => name.endsWith('.yaml'));

  it.each([...shipped.map((name) => join('pipelines', folder, name)), `templates/${kind}.yaml`])(
    'accepts %s',
    (path) => {
      fits(parse(read(path)));
      expect(fits.errors).toBeNull();
    },
  );

  it('refuses a mistake', () => {
    expect(fits(faulty)).toBe(false);
  });
});
