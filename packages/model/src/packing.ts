/** Values as a file stores them: `value = code * gain + offset`. */
export interface Packing {
  readonly codes: Uint8Array | Int8Array | Uint16Array | Int16Array;
  readonly gain: number;
  readonly offset: number;
  readonly noEchoCode?: number;
  readonly notMeasuredCode?: number;
}

// The loops here read codes as unsigned, and bytes and 16-bit words have separate loops. The JavaScript engine
// recompiles a loop that meets a second type of array, which takes longer than unpacking a sweep.

function viewAsUnsigned({
  buffer,
  byteOffset,
  length,
  BYTES_PER_ELEMENT: width,
}: Packing['codes']): Uint8Array | Uint16Array {
  return width === 1
    ? new Uint8Array(buffer, byteOffset, length)
    : new Uint16Array(buffer, byteOffset, length);
}

const countCodes = (codes: Packing['codes']): number => 1 << (8 * codes.BYTES_PER_ELEMENT);
const lowestCode = (codes: Packing['codes']): number =>
  codes instanceof Int8Array || codes instanceof Int16Array ? -countCodes(codes) / 2 : 0;

function buildValueTable(count: number, lowest: number, gain: number, offset: number): Float32Array {
  const table = new Float32Array(count);
  for (let code = lowest; code < lowest + count; code++) table[code & (count - 1)] = code * gain + offset;
  return table;
}

function unpackBytes(bits: Uint8Array, table: Float32Array, values: Float32Array): void {
  for (let gate = 0; gate < bits.length; gate++) values[gate] = table[bits[gate]];
}

function unpackWords(bits: Uint16Array, table: Float32Array, values: Float32Array): void {
  for (let gate = 0; gate < bits.length; gate++) values[gate] = table[bits[gate]];
}

export function unpackValues({ codes, gain, offset, noEchoCode, notMeasuredCode }: Packing): Float32Array {
  const table = buildValueTable(countCodes(codes), lowestCode(codes), gain, offset);
  for (const code of [noEchoCode, notMeasuredCode])
    if (code !== undefined) table[code & (table.length - 1)] = Number.NaN;
  const bits = viewAsUnsigned(codes);
  const values = new Float32Array(bits.length);
  if (bits instanceof Uint8Array) unpackBytes(bits, table, values);
  else unpackWords(bits, table, values);
  return values;
}

export function unpackNoEcho({ codes, noEchoCode }: Packing): Uint8Array | undefined {
  if (noEchoCode === undefined) return undefined;
  const bits = viewAsUnsigned(codes);
  const noEchoBits = noEchoCode & (countCodes(codes) - 1);
  const noEcho = new Uint8Array(bits.length);
  for (let gate = 0; gate < bits.length; gate++) noEcho[gate] = ((bits[gate] ^ noEchoBits) - 1) >>> 31;
  return noEcho;
}

/** For each code from the lowest up, 1 if a gate has it. */
function markUsedCodes(codes: Packing['codes']): Uint8Array {
  const isUsed = new Uint8Array(countCodes(codes));
  const lowest = lowestCode(codes);
  const bits = viewAsUnsigned(codes);
  for (let gate = 0; gate < bits.length; gate++) isUsed[bits[gate] ^ -lowest] = 1;
  return isUsed;
}

/** Each value that the field has, once. */
export function listUsedValues({ codes, gain, offset, noEchoCode, notMeasuredCode }: Packing): Float32Array {
  const isUsed = markUsedCodes(codes);
  const lowest = lowestCode(codes);
  for (const code of [noEchoCode, notMeasuredCode])
    if (code !== undefined) isUsed[(code - lowest) & (isUsed.length - 1)] = 0;
  const values: number[] = [];
  for (let index = isUsed.indexOf(1); index >= 0; index = isUsed.indexOf(1, index + 1))
    values.push((index + lowest) * gain + offset);
  return Float32Array.from(values);
}

/** The codes that a packed field neither uses nor gives a meaning: its lowest and its highest, if any. */
export function spareCodes({ codes, noEchoCode, notMeasuredCode }: Packing): number[] {
  const isUsed = markUsedCodes(codes);
  const lowest = lowestCode(codes);
  for (const code of [noEchoCode, notMeasuredCode]) if (code !== undefined) isUsed[code - lowest] = 1;
  const spare = new Set([isUsed.indexOf(0), isUsed.lastIndexOf(0)]);
  return [...spare].flatMap((index) => (index < 0 ? [] : index + lowest));
}

/** A copy of the first `count` codes, of the same type. A Buffer's own `slice` would give a view. */
export function copyCodes(codes: Packing['codes'], count = codes.length): Packing['codes'] {
  return Uint8Array.prototype.slice.call(codes, 0, count) as Packing['codes'];
}
