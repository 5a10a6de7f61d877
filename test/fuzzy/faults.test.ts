import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/folders.ts';
import { faultsOf, pipelineOf } from './classify-gates.ts';

const FAULTY = `version: 1
inputs:
  z: { unit: dBZ, requird: true }
  zdr: { unit: dB }
aggregator: weigthed-mean
tie: wether
classes:
  weather:
    rules:
      z: { trapezoid: [10, 45, 15, 70], weight: -1 }
      zdrr: { ramp: [1, 1] }
  clutter:
    code: 1
    rules:
      z: { trapezium: [1, 2, 3, 4] }
      zdr: { table: [[0, 0], [1, 2]], missing: skip }
  birds:
    rules:
      z: { ramp: [0, 1], weight: 0 }
guards:
  core: { class: weather, when: { z: { above: 50, below: 40 }, rho: { abov: 1 } } }
bands:
  Q: {}
`;
const PAPER_INPUTS = ['z', 'zdr', 'kdp', 'rhohv'];

describe('a faulty rule set', () => {
  it('gives all its faults at once, each with its place', async () => {
    const path = join(scratchFolder(), 'faulty.yaml');
    writeFileSync(path, FAULTY);
    const faults = await faultsOf(pipelineOf({ rules: path }, ['z', 'zdr']));
    expect(faults.map((fault) => fault.replace(`${path}:`, ''))).toMatchInlineSnapshot(`
      [
        "3:19: unknown key "requird". Did you mean "required"?",
        "5:13: unknown aggregator "weigthed-mean". Did you mean "weighted-mean"?",
        "6:6: unknown class "wether". Did you mean "weather"?",
        "10:23: trapezoid: the corners must not fall, but they are [10, 45, 15, 70]. Did you mean [10, 15, 45, 70]?",
        "10:49: weight: must not be negative",
        "11:7: unknown input "zdrr". Did you mean "zdr"?",
        "11:21: ramp: its two ends must differ",
        "13:11: class "clutter" has the code of "weather", 1",
        "15:12: unknown key or membership function "trapezium". Choose from: beta, gaussian, table, ramp, trapezoid, weight, missing, input, absent, rules.",
        "16:34: table: a degree lies from 0 to 1",
        "16:48: missing: wanted "drop" or a degree from 0 to 1",
        "18:5: the weights of "birds" are all zero: at least one must be more",
        "21:38: the condition on "z" can never hold: its lower limit is above its upper",
        "21:64: unknown input "rho". Choose from: z, zdr.",
        "21:71: unknown key "abov". Did you mean "above"?",
        "23:3: unknown band "Q". Did you mean "L"?",
      ]
    `);
  });

  it.each([
    ['classify.rules', 'shi-xbnd', 'Did you mean "shi-xband"?'],
    ['classify.treshold', 0.5, 'Did you mean "threshold"?'],
    ['classify.threshold', 0.6, 'Set "defuzzifier" to threshold as well'],
    ['classify.defuzzifier', 'maximun', 'Did you mean "maximum"?'],
    ['classify.classes.wether.rules.z.weight', 1, 'Did you mean "weather"?'],
    ['classify.classes.weather.rules.zdrr.weight', 1, 'Did you mean "zdr"?'],
    ['classify.classes.weather.rules.z.trapezoid.4', 1, 'wanted 0 to 3'],
    ['classify.classes.weather.rules.z.trapezoid.0', 20, 'the corners must not fall'],
    [
      'classify.classes.weather.rules.z',
      { trapezoid: [0, 1, 2, 3], ramp: [0, 1] },
      'has both trapezoid and ramp',
    ],
    ['classify.inputs.rhov.floor', 1, 'Did you mean "rhohv"?'],
    ['classify.inputs.reflectivity.floor', 1, 'unknown input "reflectivity"'],
    ['classify.rules.threshold', 1, 'leave out "rules"'],
  ])('names the setting %s', async (path, value, words) => {
    const faults = await faultsOf(pipelineOf({ rules: 'shi-xband' }, PAPER_INPUTS), {
      set: { [path]: value },
    });
    expect(faults.filter((fault) => fault.startsWith(`set ${path}:`)).join()).toContain(words);
  });

  it('tells a misspelt wire from one that is not used', async () => {
    const faults = await faultsOf(pipelineOf({ rules: 'shi-xband' }, ['z', 'zdr', 'kdp', 'rhov', 'width']));
    expect(faults).toEqual([expect.stringContaining('no input "rhov". Did you mean "rhohv"?')]);
  });

  it('checks the units of what is wired', async () => {
    const set = { 'classify.in.zdr': 'read.DBZH' };
    const faults = await faultsOf(pipelineOf({ rules: 'shi-xband' }, PAPER_INPUTS), { set });
    expect(faults).toEqual([expect.stringContaining('takes dB, but "read.DBZH" gives dBZ')]);
  });
});
