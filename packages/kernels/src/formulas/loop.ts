import { type Code, type Instruction, loopFunction, Writer } from './encoding.ts';

/** One loop, written an instruction at a time. Each result has a variable of its own, which is a number. */
export class Loop {
  variableCount = 0;
  private readonly before = new Writer();
  private readonly body = new Writer();
  private readonly constants = new Map<number, number>();
  private readonly loaded = new Map<number, number>();

  constant(bits: number): number {
    const known = this.constants.get(bits);
    if (known !== undefined) return known;
    this.constants.set(bits, this.variableCount);
    this.before.constant(bits);
    return this.keepResult(this.before);
  }

  load(offset: number): number {
    const known = this.loaded.get(offset);
    if (known !== undefined) return known;
    this.loaded.set(offset, this.variableCount);
    this.body.load(offset);
    return this.keepResult(this.body);
  }

  apply(name: Instruction, args: readonly number[]): number {
    for (const arg of args) this.body.get(arg);
    this.body.apply(name);
    const variable = this.keepResult(this.body);
    // Left alone, V8 starts every term of a long sum at once, runs out of registers and takes nearly twice
    // as long. It keeps stores in order, so storing each partial sum makes it finish one term at a time.
    if (name === 'add') this.body.store(variable);
    return variable;
  }

  store(offset: number, variable: number): void {
    this.body.store(variable, offset);
  }

  code(): Code {
    return loopFunction(this.variableCount, this.before.code, this.body.code);
  }

  private keepResult(part: Writer): number {
    part.set(this.variableCount);
    return this.variableCount++;
  }
}
