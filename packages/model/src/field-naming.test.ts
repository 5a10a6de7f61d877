import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nameFields } from './field-naming.ts';
import { STANDARD_FIELDS } from './standard-fields.ts';

const found = (name: string, unit = '', cfName?: string) => ({
  name,
  cfName,
  field: { unit, values: Float32Array.of(1) },
});
const namesOf = (entries, dialect?: string) => [...nameFields(entries, dialect).keys()];

it('knows a field by its standard name in any case, a vendor word, or its CF name', () => {
  const entries = [
    found('zdr'),
    found('dBuZ'),
    found('x', '', 'cross_correlation_ratio_hv'),
    found('MY_FIELD'),
  ];
  expect(namesOf(entries)).toEqual(['ZDR', 'DBTH', 'RHOHV', 'MY_FIELD']);
});

it('gives a contested name to the better claim, and leaves the other its own', () => {
  expect(namesOf([found('reflectivity'), found('DBZH')])).toEqual(['reflectivity', 'DBZH']);
});

it("reads a dialect's word only in that dialect", () => {
  expect([namesOf([found('RH')], 'uf'), namesOf([found('RH')])]).toEqual([['RHOHV'], ['RH']]);
});

it('converts radians and per cent, and does not call linear power dBZ', () => {
  const fields = nameFields([found('PHIDP', 'radians'), found('RHOHV', '%'), found('DBZH', 'mm6/m3')]);
  expect(fields.get('PHIDP').values[0]).toBeCloseTo(57.2958, 3);
  expect(fields.get('RHOHV').values[0]).toBeCloseTo(0.01, 6);
  expect(fields.get('DBZH').unit).toBe('mm6/m3');
});

it('never loses a field', () => {
  const words = Object.entries(STANDARD_FIELDS).flatMap(([name, { aliases = [] }]) => [
    name,
    `${name}_2`,
    ...aliases.slice(0, 2),
  ]);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30, size: 'max' }), (names) => {
      expect(nameFields(names.map((name) => found(name))).size).toBe(names.length);
    }),
  );
});
