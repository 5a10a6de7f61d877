import { lazyField, nameFields, packingOf, wrapDeg } from '@echosift/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexFieldsByReference } from '../step-field.ts';
import { SenseCheck } from './sense-check.ts';

const [RAYS, GATES] = [40, 60];
const START_MS = Date.UTC(2024, 5, 1);
/** Evenly spread over 0 to 1, and unrelated from one gate to the next. */
const noise = (gate: number) => Math.abs(Math.sin(gate * 12.9898) * 43_758.5453) % 1;
const floats = (valueAt) => ({
  values: Float32Array.from({ length: RAYS * GATES }, (_, gate) => valueAt(gate)),
});
const bytes = (
  gain: number,
  offset: number,
  codeAt,
  special: object = { noEchoCode: 0, notMeasuredCode: 255 },
) => ({
  codes: Uint8Array.from({ length: RAYS * GATES }, (_, gate) => codeAt(gate)),
  ...{ gain, offset, ...special },
});
const midCodes = (gate: number) => 100 + (gate % 50);

function sweepOf(stored, { timeAt = (ray) => START_MS + 100 * ray, ...rest } = {}) {
  const found = Object.entries(stored).map(([name, each]) => ({
    name,
    field: lazyField({ unit: '' }, typeof each === 'function' ? each : () => each),
  }));
  const geometry = {
    ...{
      mode: 'ppi',
      fixedAngleDeg: 1,
      rayCount: RAYS,
      gateCount: GATES,
      elevationDeg: new Float32Array(RAYS),
    },
    timeMs: Float64Array.from({ length: RAYS }, (_, ray) => timeAt(ray)),
  };
  return { geometry, nyquistMps: 16, fields: nameFields(found), ...rest };
}

function check(stored, { profile, ...recipe } = {}) {
  const senseCheck = new SenseCheck({ format: 'test', startTimeMs: START_MS }, profile);
  const { fields, geometry } = senseCheck.checkSweep(sweepOf(stored, recipe), 0);
  const [field] = fields.values();
  const values = [...(field?.values ?? [])];
  const said: string[] = [];
  senseCheck.report({
    warn: (text) => said.push(`warning: ${text}`),
    note: (text) => said.push(`note: ${text}`),
  });
  return { field, values, timeMs: geometry.timeMs, said: said.join('\n') };
}

describe('mends with a note', () => {
  it.each([
    ['packed radians', { PHIDP: bytes(Math.PI / 127, 0, midCodes) }, (100 * 180) / 127, /radians/],
    [
      'unpacked radians that fold',
      { PHIDP: floats((gate) => (gate ? Math.PI * (2 * noise(gate) - 1) : 1)) },
      57.296,
      /radians/,
    ],
    [
      'a velocity packed as a fraction',
      { VRADH: bytes(1 / 127, -128 / 127, midCodes) },
      (-28 / 127) * 16,
      /fraction/,
    ],
    ['a width packed as a fraction', { WRADH: bytes(1 / 256, 0, midCodes) }, 6.25, /fraction/],
    ['percent', { RHOHV: floats((gate) => 99 - 20 * noise(gate)) }, 0.99, /percent/],
    [
      'percent among flags',
      { RHOHV: floats((gate) => (gate % 2 ? -9999 : 98)) },
      0.98,
      /-9999 at 1,200 gates.*\n.*percent/,
    ],
    [
      'a width of -327.68',
      { WRADH: floats((gate) => (gate % 3 ? 2 : -327.68)) },
      Number.NaN,
      /-327.68 at 800 gates/,
    ],
    [
      'an undeclared code 255',
      { DBZH: bytes(0.5, -32, (gate) => (gate % 9 ? 99 : 255), {}) },
      Number.NaN,
      /95.5 at 267/,
    ],
  ])('%s', (_, stored, first, message) => {
    const { values, said, field } = check(stored);
    expect(values[0]).toEqual(Number.isNaN(first) ? first : expect.closeTo(first, 3));
    expect(said).toMatch(message);
    expect(said).not.toContain('warning');
    expect(packingOf(field) !== undefined).toBe('codes' in Object.values(stored)[0]);
  });

  it('but not a highest reflectivity that fills the sky and could be measured, which gets a warning', () => {
    const { values, said } = check({ DBZH: bytes(0.5, -32, (gate) => (gate % 3 ? 224 : midCodes(gate))) });
    expect([values[1], said]).toEqual([
      80,
      expect.stringMatching(/warning: DBZH is exactly 80 at 1,600 gates/),
    ]);
  });

  it('an undeclared code for no echo', () => {
    const { field } = check({ DBZH: bytes(0.5, -32, (gate) => (gate % 2 ? 99 : 0), {}) });
    expect([...field.noEcho.subarray(0, 2), ...field.values.subarray(0, 2)]).toEqual([
      1,
      0,
      Number.NaN,
      17.5,
    ]);
  });

  it('half a circle of radians, which then folds at 180 degrees', () => {
    expect(check({ PHIDP: floats((gate) => Math.PI * noise(gate)) }).field.periodDeg).toBe(180);
  });

  it('the times of a clock that was never set, keeping their pace, and one stray time', () => {
    expect(check({}, { timeAt: (ray) => 5000 + 70 * ray }).timeMs[10]).toBe(START_MS + 700);
    expect(check({}, { timeAt: (ray) => (ray === 5 ? 0 : START_MS + ray) }).timeMs[5]).toBe(START_MS + 4);
  });
});

describe('warns, names the key, and changes nothing', () => {
  const fraction = { WRADH: bytes(1 / 256, 0, midCodes) };
  it.each([
    [
      'a fraction without a Nyquist velocity',
      fraction,
      { nyquistMps: undefined },
      /2,400 values.*values.WRADH.scale/,
    ],
    [
      'a fraction of one of two PRFs',
      fraction,
      { instrument: { prtMode: 'dual' } },
      /two PRFs.*values.WRADH.scale/,
    ],
    [
      'velocities that fold at 1',
      { VRADH: floats((gate) => 2 * noise(gate) - 1) },
      {},
      /values.VRADH.unit: nyquist/,
    ],
    [
      'widths around -325',
      { WRADH: floats((gate) => -327 + 5 * noise(gate)) },
      {},
      /2,400 in all.*steps do without/,
    ],
    [
      'a few widths of 1,324',
      { WRADH: floats((gate) => (gate < 3 ? 1324 : 2)) },
      {},
      /1324 \(3 in all.*left as they are/,
    ],
    ['a capped correlation', { RHOHV: floats((gate) => 0.71 - 0.03 * noise(gate)) }, {}, /cannot pass 0.71/],
    [
      'a sky full of -10.5 dBZ',
      { DBZH: floats((gate) => (gate % 2 ? 40 * noise(gate) : -10.5)) },
      {},
      /no-echo: -10.5/,
    ],
    [
      'a flag among velocities',
      { VRADH: floats((gate) => (gate % 2 ? 9 * noise(gate) : -64)) },
      {},
      /no-echo: -64/,
    ],
    ['ray times a week off', {}, { timeAt: (ray) => START_MS + 6e8 + ray }, /40 in all.*ray-times/],
  ])('%s', (_, stored, recipe, message) => {
    const { values, said } = check(stored, recipe);
    expect(values).toEqual([...([...sweepOf(stored).fields.values()][0]?.values ?? [])]);
    expect([said.startsWith('warning'), said]).toEqual([true, expect.stringMatching(message)]);
  });
});

describe('says nothing of', () => {
  it('a calm wind, a flat phase or narrow widths, of any size', () => {
    const property = fc.property(fc.integer({ min: 1, max: 700 }), (hundredths) => {
      const wave = (gate: number) =>
        (hundredths / 100) * Math.sin((2 * Math.PI * Math.floor(gate / GATES)) / RAYS);
      const rising = floats((gate) => Math.abs(wave(gate)));
      const fields = [{ VRADH: floats(wave) }, { PHIDP: floats(wave) }, { PHIDP: rising }, { WRADH: rising }];
      expect(fields.map((stored) => check(stored).said).join('')).toBe('');
    });
    fc.assert(property, { seed: 14, numRuns: 25, examples: [[100], [314], [628]] });
  });

  it.each([
    [
      'a phase whose packing was fitted to 0 to 6.3 degrees',
      { PHIDP: bytes(0.025, -0.025, (gate) => 1 + Math.floor(gate / 9.46)) },
    ],
    [
      'insects whose packing was fitted to them',
      { RHOHV: bytes(0.002, 0.3, (gate) => 1 + Math.floor(254 * noise(gate))) },
    ],
    ['the correlation of clutter alone', { RHOHV: floats((gate) => 0.3 + 0.5 * noise(gate)) }],
    ['a noisy phase in degrees', { PHIDP: floats((gate) => wrapDeg(360 * noise(gate))) }],
    ['an empty field', { DBZH: floats(() => Number.NaN) }],
  ])('%s', (_, stored) => {
    const { said, field } = check(stored);
    expect([said, field.unusable]).toEqual(['', false]);
  });
});

describe('a profile', () => {
  const fraction = { VRAD: bytes(1 / 127, -128 / 127, () => 1) };
  it.each([
    [fraction, { VRADH: { unit: 'standard' } }, -1],
    [fraction, { vrad: { check: false } }, -1],
    [fraction, { VRADH: { scale: 10, offset: 1 } }, -9],
    [{ VRADH: floats(() => 0.5) }, { VRADH: { unit: 'nyquist' } }, 8],
    [{ PHIDP: floats(() => Math.PI / 4) }, { PHIDP: { unit: 'radians' } }, 45],
    [{ X: floats(() => -10.5) }, { X: { 'no-echo': -10.5 } }, Number.NaN],
    [{ WRADH: floats((gate) => 1324 - gate) }, { WRADH: { range: [0, 30] } }, Number.NaN],
  ])('settles case %#, with no message', (stored, values, first) => {
    const found = check(stored, { profile: { values } });
    expect([found.values[0], found.said]).toEqual([
      Number.isNaN(first) ? first : expect.closeTo(first, 4),
      '',
    ]);
  });

  it('says whether steps may use a field', () => {
    const capped = { RHOHV: bytes(0.0028, 0, midCodes) };
    const unusable = (stored, use?: boolean) =>
      check(stored, { profile: { values: { RHOHV: { use } } } }).field.unusable;
    expect([unusable(capped), unusable(capped, true), unusable({ RHOHV: floats(() => 1) }, false)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('keeps or rebuilds ray times', () => {
    const firstMs = (setting: string, startMs: number) =>
      check({}, { timeAt: (ray) => startMs + ray, profile: { 'ray-times': setting } }).timeMs[0];
    expect([firstMs('keep', 7), firstMs('rebuild', START_MS + 6e8)]).toEqual([7, START_MS]);
  });

  it('is told of a field that the scan lacks', () => {
    expect(check(fraction, { profile: { values: { VRADX: { scale: 2 } } } }).said).toMatch(/"VRADX".*VRADH/);
  });
});

it('judges each sweep by itself, and warns when only some show radians', () => {
  const senseCheck = new SenseCheck({ format: 'test', startTimeMs: START_MS }, undefined);
  const phases = [floats((gate) => 2 * Math.PI * noise(gate)), floats(() => 0.5)];
  const [, flat] = phases.map(
    (PHIDP, index) => senseCheck.checkSweep(sweepOf({ PHIDP }), index).fields.get('PHIDP').values,
  );
  const warnings: string[] = [];
  senseCheck.report({ warn: (text) => warnings.push(text), note: () => {} });
  expect([flat[0], warnings]).toEqual([0.5, [expect.stringContaining('values.PHIDP.unit: radians')]]);
});

it('loads no field until it is used', () => {
  const load = () => expect.unreachable('a field was loaded');
  const senseCheck = new SenseCheck({ format: 'test', startTimeMs: START_MS }, undefined);
  const { fields } = senseCheck.checkSweep(sweepOf({ PHIDP: load, RHOHV: load }), 0);
  expect([...fields.keys()]).toEqual(['PHIDP', 'RHOHV']);
});

it("gives corrected fields a standard name when it is free, and still finds them by the file's", () => {
  const stored = floats(() => 1);
  const names = [
    'DBZ_TOT',
    'DBZ_F',
    'VEL_F',
    'ZDRC',
    'corrected_velocity',
    'corrected_differential_phase',
    'PHI',
  ];
  const sweep = sweepOf(Object.fromEntries(names.map((name) => [name, stored])));
  expect([...sweep.fields.keys()]).toEqual([
    'DBTH',
    'DBZH',
    'VRADH',
    'ZDR',
    'VRADDH',
    'corrected_differential_phase',
    'PHIDP',
  ]);
  expect(indexFieldsByReference(sweep).get('DBZ_TOT')).toBe(sweep.fields.get('DBTH'));
});
