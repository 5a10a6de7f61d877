import { describe, expect, it } from 'vitest';
import { faultsOf, filesWith, HOST, pipelineOf, runOn, sweepOf } from '../toy-host.fixture.ts';
import { toPipelineData } from './describe-plan.ts';
import { resolvePipeline } from './resolve.ts';

const BASE = `version: 1
steps:
  read: { use: read/auto }
  more: { use: toy/add, in: { field: read.DBZH }, with: { amount: 1 } }
outputs:
  OUT: more
bands:
  X: { more: { amount: 2 } }
`;
const X_BAND = { wavelengthM: 0.032 };
const outOf = async (request, options?) =>
  (await runOn(request, [sweepOf({ DBZH: 10 })], options)).values[0].OUT;

it('reports every fault at once, each with its place and a suggestion', async () => {
  const path = filesWith({
    'bad.yaml': `version: 1
descripton: x
steps:
  read: { use: read/auto }
  a: { use: toy/ad, in: { field: read.DBZH } }
  b: { use: toy/add, in: { feild: read.DBZH }, with: { amont: 2, window: 2 } }
  c: { use: toy/double, in: { field: read.ZDR } }
  d: { use: toy/add, in: { field: e }, with: { amount: many } }
  e: { use: toy/add, in: { field: d } }
  f: { use: toy/add, in: { field: read } }
outputs:
  OUT: c.twise
`,
  });
  expect(await faultsOf({ pipeline: path('bad.yaml') })).toEqual([
    '2:1 unknown key "descripton". Did you mean "description"?',
    '5:13 unknown plugin "toy/ad". Did you mean "toy/add"?',
    '6:22 step "b" needs the input "field" under "in"',
    '6:28 step "b" has no input "feild". Did you mean "field"?',
    '6:56 unknown key "amont". Did you mean "amount"?',
    '6:74 window: 2 needs a unit: use km or m or cm or mm, as in "2 km"',
    '7:38 input "field" takes dBZ, but "read.ZDR" gives dB.',
    '8:56 amount: wanted a number, found "many"',
    '9:35 these steps read each other in a cycle: d -> e -> d',
    '10:35 input "field" takes a field, but "read" gives a whole sweep. Name one of its fields, such as "read.DBZH".',
    '12:8 step "c" has no output "twise". Did you mean "twice"?',
  ]);
});

it('refuses a version from the future', async () => {
  expect(await faultsOf({ pipeline: { ...pipelineOf({}, {}), version: 2 } })).toEqual([
    expect.stringContaining('newer echosift'),
  ]);
});

it('lays settings in the order pipeline, band, profile, override', async () => {
  const pipeline = filesWith({ 'base.yaml': BASE })('base.yaml');
  const radar = { version: 1, steps: { more: { amount: 3 } } };
  expect(await outOf({ pipeline })).toBe(11);
  expect(await outOf({ pipeline }, X_BAND)).toBe(12);
  expect(await outOf({ pipeline, radar: { version: 1, band: 'X' } })).toBe(12);
  expect(await outOf({ pipeline, radar }, X_BAND)).toBe(13);
  expect(await outOf({ pipeline, radar, set: ['more.amount=4'] }, X_BAND)).toBe(14);
});

describe('extends', () => {
  it("swaps a plugin in one line, dropping the old one's options", async () => {
    const path = filesWith({
      'base.yaml': BASE.replace(/bands:.*/s, ''),
      'mine.yaml': 'version: 1\nextends: base.yaml\nsteps:\n  more: { use: toy/double }\n',
    });
    expect(await outOf({ pipeline: path('mine.yaml') })).toBe(20);
  });

  it('takes an inherited output away with null', async () => {
    const base = filesWith({ 'base.yaml': BASE })('base.yaml');
    expect(await outOf({ pipeline: { version: 1, extends: base, outputs: { OUT: null } } })).toBeUndefined();
  });

  it('refuses a circle, and a chain past the limit', async () => {
    const link = (next: number) => `version: 1\nextends: ${next}.yaml\n`;
    const chain = Array.from({ length: 40 }, (_, index) => [`${index}.yaml`, link(index + 1)]);
    const path = filesWith({ ...Object.fromEntries(chain), '99.yaml': link(99) });
    expect(await faultsOf({ pipeline: path('99.yaml') })).toEqual([expect.stringContaining('circle')]);
    expect(await faultsOf({ pipeline: path('0.yaml') })).toEqual([
      expect.stringContaining('limit of 16 files'),
    ]);
  });
});

it('records a pipeline that gives the same result when run again', async () => {
  const pipeline = filesWith({ 'base.yaml': BASE })('base.yaml');
  const resolved = await resolvePipeline(HOST, { pipeline });
  expect(await outOf({ pipeline: toPipelineData(resolved.plan('X')) })).toBe(12);
});

it('changes its fingerprint with a setting, and not with a comment', async () => {
  const path = filesWith({ 'a.yaml': BASE, 'b.yaml': `# a note\n${BASE}` });
  const fingerprint = async (name: string, set = []) =>
    (await resolvePipeline(HOST, { pipeline: path(name), set })).fingerprint;
  expect(await fingerprint('b.yaml')).toBe(await fingerprint('a.yaml'));
  expect(await fingerprint('a.yaml', ['more.amount=5'])).not.toBe(await fingerprint('a.yaml'));
});

describe('a file as people save it', () => {
  const utf16 = Buffer.from(`\ufeff${BASE}`, 'utf16le');
  it.each([
    ['a byte-order mark', `\ufeff${BASE}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['CRLF', BASE.replaceAll('\n', '\r\n')],
    ['tabs', BASE.replace(/^ {2}/gm, '\t')],
    ['quoted numbers', BASE.replace(/: 1\b/g, ': "1"')],
    ['another case in a field name', BASE.replace('DBZH', 'dBZh')],
    ['a Latin-1 comment', Buffer.from(`# d\xe9but\n${BASE}`, 'latin1')],
  ])('gives the same result with %s', async (_form, content) => {
    expect(await outOf({ pipeline: filesWith({ 'données.yaml': content })('données.yaml') })).toBe(11);
  });

  it('names the cause of a decimal comma inside braces', async () => {
    const path = filesWith({ 'a.yaml': BASE.replace('amount: 1', 'amount: 1,5') });
    expect(await faultsOf({ pipeline: path('a.yaml') })).toEqual([
      expect.stringContaining('Write a decimal point'),
    ]);
  });
});
