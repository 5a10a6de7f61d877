import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { settingOf } from '@echosift/core';
import { Faults, parseYaml } from '@echosift/core/engine';
import { plugins } from '@echosift/fuzzy';
import { lanes, Program, packCodes, withScratch } from '@echosift/kernels';
import { readRuleSet } from '../../plugins/fuzzy/src/language/read-rule-set.ts';
import type { RuleSet } from '../../plugins/fuzzy/src/language/rule-set.ts';
import { classifyGates } from '../../plugins/fuzzy/src/run/classify-gates.ts';
import { buildVerdicts } from '../../plugins/fuzzy/src/run/verdicts.ts';
import { Random } from '../../plugins/simulator/src/random.ts';
import { type Baseline, cProgram, numpyProgram, raceRows, timerOf } from './kernels-baselines.ts';
import type { Row } from './row.ts';

const RULES = 'pipelines/rules/shi-xband.yaml';
const GATES = 5_000_000;
const RUNS = 10;
const NUMPY_RUNS = 2;
const NUMPY_BLOCK_GATES = 32768;
const MISSING_SHARE = 0.05;
/** Gates on the edge of a tie, which rounding may give to either class. */
const MAX_DIFFERENT_GATES = 10;
const RANGES = { z: [0, 60], zdr: [-8, 8], kdp: [-40, 40], rhohv: [0.4, 1] };
const CLASSES_ONLY = { scores: [], margin: false };

function paperRules(): RuleSet {
  const faults = new Faults();
  const at = { file: RULES };
  const written = parseYaml(readFileSync(RULES, 'utf8'), at, faults);
  const reading = { faults, plugins: (kind) => plugins.filter((plugin) => plugin.kind === kind) };
  const rules = readRuleSet(written, settingOf({}, at), reading);
  faults.throwIfAny();
  return rules.general;
}

/** Echo everywhere, so that no stretch can be skipped. */
function randomFields(): Map<string, Float32Array> {
  const random = new Random(1);
  const field = ([low, high]: number[]): Float32Array =>
    new Float32Array(GATES).map(() =>
      random.between(0, 1) < MISSING_SHARE ? Number.NaN : random.between(low, high),
    );
  return new Map(Object.entries(RANGES).map(([name, range]) => [name, field(range)]));
}

function baselines(folder: string): Baseline[] {
  const numpy = { command: numpyProgram('fuzzy'), target: '25 times faster', mostRatio: 1 / 25 };
  return [
    {
      name: 'C',
      command: cProgram('fuzzy', folder),
      args: [RUNS, GATES],
      target: 'within 2 times',
      mostRatio: 2,
    },
    { name: 'NumPy, whole arrays', args: [NUMPY_RUNS, GATES, GATES], ...numpy },
    { name: 'NumPy, blocks that fit the cache', args: [NUMPY_RUNS, GATES, NUMPY_BLOCK_GATES], ...numpy },
  ];
}

export function fuzzyRows(folder: string): Row[] {
  const rules = paperRules();
  const fields = randomFields();
  const inputPath = join(folder, 'fields');
  for (const values of fields.values()) writeFileSync(inputPath, values, { flag: 'a' });
  const step = (): Uint8Array => classifyGates(rules, fields, GATES, CLASSES_ONLY).codes;
  const expected = step();
  const differences = (codes: Uint8Array): number =>
    expected.reduce((count, code, gate) => count + Number(code !== codes[gate]), 0);
  return withScratch((scratch) => {
    const inputs = new Map([...fields.keys()].map((name, index) => [name, lanes.input(index)]));
    const program = new Program(inputs.size, buildVerdicts(rules, inputs, CLASSES_ONLY), GATES).load(scratch);
    for (const [index, values] of [...fields.values()].entries()) program.inputs[index].set(values);
    const codes = scratch.bytes(GATES);
    const loop = (): void => {
      program.run(GATES);
      packCodes(program.outputs[0], codes, GATES);
    };
    return raceRows({
      ours: {
        "Fuzzy, 5 M gates: the loop, on fields already in the kernels' memory": timerOf(RUNS, loop),
        'Fuzzy, 5 M gates: the step, which also finds the echo, copies it in and allocates the result':
          timerOf(RUNS, step),
      },
      baselines: baselines(folder),
      inputPath,
      agrees: (output) => differences(codes) === 0 && differences(output) <= MAX_DIFFERENT_GATES,
    });
  });
}
