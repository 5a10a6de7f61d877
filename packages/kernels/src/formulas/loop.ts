import {
  type Code,
  constant,
  discard,
  get,
  INSTRUCTIONS,
  type Instruction,
  load,
  loopFunction,
  set,
  store,
} from './encoding.ts';

/** One loop, written an instruction at a time. Each result has a variable of its own, which is a number. */
export class Loop {
  variableCount = 0;
  private readonly before: number[] = [];
  private readonly body: number[] = [];
  private readonly constants = new Map<number, number>();
  private readonly loaded = new Map<number, number>();

  constant(bits: number): number {
    const variable = this.constants.get(bits) ?? this.define(this.before, constant(bits));
    this.constants.set(bits, variable);
    return variable;
  }

  load(offset: number): number {
    const variable = this.loaded.get(offset) ?? this.define(this.body, load(offset));
    this.loaded.set(offset, variable);
    return variable;
  }

  apply(name: Instruction, args: readonly number[]): number {
    const variable = this.define(this.body, ...args.map(get), INSTRUCTIONS[name]);
    // Left alone, V8 starts every term of a long sum at once, runs out of registers and takes nearly twice
    // as long. It keeps stores in order, so storing each partial sum makes it finish one term at a time.
    if (name === 'add') this.body.push(...discard(variable));
    return variable;
  }

  store(offset: number, variable: number): void {
    this.body.push(...store(offset, variable));
  }

  code(): Code {
    return loopFunction(this.variableCount, this.before, this.body);
  }

  private define(part: number[], ...pieces: Code[]): number {
    for (const piece of pieces) part.push(...piece);
    part.push(...set(this.variableCount));
    return this.variableCount++;
  }
}
