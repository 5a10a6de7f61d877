// The few parts of WebAssembly's binary format that a loop over vectors needs.

export type Code = readonly number[];

const VECTOR_BYTES = 16;

const [I32, V128, FUNCTION_TYPE, NO_RESULT] = [0x7f, 0x7b, 0x60, 0x40];
const [LOOP, END, BR_IF, LOCAL_GET, LOCAL_SET, LOCAL_TEE] = [0x03, 0x0b, 0x0d, 0x20, 0x21, 0x22];
const [I32_CONST, I32_LT_U, I32_ADD, SIMD] = [0x41, 0x49, 0x6a, 0xfd];
const [V128_LOAD, V128_STORE, V128_CONST] = [0, 11, 12];
/** As a power of two. */
const ALIGNMENT = 4;
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const [FUNCTION_KIND, MEMORY_KIND] = [0, 2];
const HEADER = [0, ...Buffer.from('asm'), 1, 0, 0, 0];
const FRACTION_BITS = 23;

/** Appends a number, seven bits to a byte, the lowest first. */
function unsigned(number: number, code: number[] = []): number[] {
  let rest = number;
  for (; rest >= 128; rest >>>= 7) code.push(128 | (rest & 127));
  code.push(rest);
  return code;
}

const simd = (opcode: number): Code => [SIMD, ...unsigned(opcode)];
const sized = (code: Code): Code => unsigned(code.length).concat(code);
const list = (items: readonly Code[]): Code => unsigned(items.length).concat(...items);
const text = (name: string): Code => sized([...Buffer.from(name)]);
const section = (id: number, items: readonly Code[]): Code => [id].concat(sized(list(items)));

/** SIMD opcodes. They work on floats, except for the bitwise and integer ones. */
const INSTRUCTIONS = {
  eq: simd(65),
  ne: simd(66),
  lt: simd(67),
  le: simd(69),
  not: simd(77),
  and: simd(78),
  or: simd(80),
  bitselect: simd(82),
  nearest: simd(106),
  toExponent: [I32_CONST, FRACTION_BITS, ...simd(171)],
  fromExponent: [I32_CONST, FRACTION_BITS, ...simd(172)],
  subWhole: simd(177),
  add: simd(228),
  sub: simd(229),
  mul: simd(230),
  div: simd(231),
  pmin: simd(234),
  pmax: simd(235),
  toWhole: simd(248),
  fromWhole: simd(250),
} as const;

export type Instruction = keyof typeof INSTRUCTIONS;

/** Runs once for each vector from the address `at` up to `end`. `sink` is room for a vector that is never read. */
export type LoopFunction = (at: number, end: number, sink: number) => void;

const [AT, STOP, SINK, FIRST_VECTOR] = [0, 1, 2, 3];

/** Writes instructions for a stack of vectors. It runs before V8 has optimised it, so it avoids an array for each instruction. */
export class Writer {
  readonly code: number[] = [];

  get(vector: number): void {
    this.code.push(LOCAL_GET);
    unsigned(FIRST_VECTOR + vector, this.code);
  }

  set(vector: number): void {
    this.code.push(LOCAL_SET);
    unsigned(FIRST_VECTOR + vector, this.code);
  }

  apply(name: Instruction): void {
    this.code.push(...INSTRUCTIONS[name]);
  }

  /** The same 32 bits in every lane. */
  constant(bits: number): void {
    this.code.push(SIMD, V128_CONST);
    for (let lane = 0; lane < VECTOR_BYTES / 4; lane++)
      this.code.push(bits & 255, (bits >> 8) & 255, (bits >> 16) & 255, bits >>> 24);
  }

  load(offset: number): void {
    this.code.push(LOCAL_GET, AT, SIMD, V128_LOAD, ALIGNMENT);
    unsigned(offset, this.code);
  }

  /** Stores a vector. Without an offset, it goes to the sink. */
  store(vector: number, offset?: number): void {
    this.code.push(LOCAL_GET, offset === undefined ? SINK : AT);
    this.get(vector);
    this.code.push(SIMD, V128_STORE, ALIGNMENT);
    unsigned(offset ?? 0, this.code);
  }
}

/** The code of a `LoopFunction` that has `vectorCount` variables. */
export function loopFunction(vectorCount: number, before: Code, body: Code): Code {
  const variables = list([[...unsigned(vectorCount), V128]]);
  const advance = [LOCAL_GET, AT, I32_CONST, VECTOR_BYTES, I32_ADD, LOCAL_TEE, AT];
  const repeat = [LOCAL_GET, STOP, I32_LT_U, BR_IF, 0];
  return sized(variables.concat(before, LOOP, NO_RESULT, body, advance, repeat, END, END));
}

/** A module that imports its memory, and exports each function under its index. */
export function moduleOf(functions: readonly Code[]): Uint8Array {
  const signature = [FUNCTION_TYPE, ...list([[I32], [I32], [I32]]), ...list([])];
  const memory = [...text('env'), ...text('memory'), MEMORY_KIND, 0, 0];
  const signatures = functions.map(() => [0]);
  const names = functions.map((_, index) => [...text(String(index)), FUNCTION_KIND, ...unsigned(index)]);
  return new Uint8Array(
    HEADER.concat(
      section(SECTION.types, [signature]),
      section(SECTION.imports, [memory]),
      section(SECTION.functions, signatures),
      section(SECTION.exports, names),
      section(SECTION.code, functions),
    ),
  );
}
