import { describe, expect, it, vi } from 'vitest';
import { withScratch } from '../scratch.ts';
import { add, below, input, mul, scripted, selectIfRare, sub } from './lanes.ts';
import { exp2, log2 } from './powers.ts';
import { Program } from './program.ts';

const x = input(0);

/** The outputs for each block in turn, all in the same room. */
function run(outputs, ...blocks) {
  return withScratch((scratch) => {
    const program = new Program(1, outputs, 64).load(scratch);
    return blocks.map((values) => {
      program.inputs[0].fill(Number.NaN).set(values);
      program.run(values.length);
      return program.outputs.map((plane) => [...plane.subarray(0, values.length)]);
    });
  });
}

const negate = ([values], out, gateCount) => out.set(values.subarray(0, gateCount).map((value) => -value));

describe('a program', () => {
  it('gives constants, inputs and formulas, for any number of gates', () => {
    const values = [1, 2, 3, 4, Number.NaN];
    expect(run([7, x, sub(mul(x, x), 1)], values)[0]).toEqual([
      [7, 7, 7, 7, 7],
      values,
      [0, 3, 8, 15, Number.NaN],
    ]);
  });

  it('carries values over a script', () => {
    const square = mul(x, x);
    expect(run([add(square, scripted([add(square, x)], negate))], [2, 5])[0]).toEqual([[-2, -5]]);
  });

  it('takes a sum that is too long for one loop, and too deep for recursion', () => {
    const sum = Array.from({ length: 20_000 }, (_, term) => mul(x, term % 3)).reduce(add);
    expect(run([sum], [1, -2])[0]).toEqual([[19_999, -39_998]]);
  });

  it('skips a branch that no gate takes, and does not rely on its work', () => {
    const script = vi.fn(negate);
    const double = add(x, x);
    const outputs = selectIfRare(below(x, 0), [scripted([double], script), 9], [double, x]);
    const [taken, skipped] = run(outputs, [-1, 2], [3, 4]);
    expect(taken.flat()).toEqual([2, 4, 9, 2]);
    expect(skipped.flat()).toEqual([6, 8, 3, 4]);
    expect(script).toHaveBeenCalledTimes(1);
  });

  it('has logarithms and powers to single precision', () => {
    const values = [1e-20, 0.001, 0.7, 0.71, 1, 1.41, 1.42, 30].map(Math.fround);
    const [[logs, powers]] = run([log2(x), exp2(x)], values);
    for (const [gate, value] of values.entries()) {
      expect(logs[gate]).toBeCloseTo(Math.log2(value), 5);
      expect(powers[gate] / 2 ** value).toBeCloseTo(1, 6);
    }
  });
});
