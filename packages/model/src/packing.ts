/** Values as a file stores them: `value = code * gain + offset`. */
export interface Packing {
  readonly codes: Uint8Array | Int8Array | Uint16Array | Int16Array;
  readonly gain: number;
  readonly offset: number;
  readonly noEchoCode?: number;
  readonly notMeasuredCode?: number;
}

// Every loop here sees the codes' bits as unsigned, and bytes and words have loops of their own. A loop that
// meets a second type of array is compiled again, which takes longer than a sweep does.

function bitsOf({
  buffer,
  byteOffset,
  length,
  BYTES_PER_ELEMENT: width,
}: Packing['codes']): Uint8Array | Uint16Array {
  return width === 1
    ? new Uint8Array(buffer, byteOffset, length)
    : new Uint16Array(buffer, byteOffset, length);
}

const countOfCodes = (codes: Packing['codes']): number => 1 << (8 * codes.BYTES_PER_ELEMENT);
const lowestCode = (codes: Packing['codes']): number =>
  codes instanceof Int8Array || codes instanceof Int16Array ? -countOfCodes(codes) / 2 : 0;

function valueTable(count: number, lowest: number, gain: number, offset: number): Float32Array {
  const table = new Float32Array(count);
  for (let code = lowest; code < lowest + count; code++) table[code & (count - 1)] = code * gain + offset;
  return table;
}

function valuesOfBytes(bits: Uint8Array, table: Float32Array, values: Float32Array): void {
  for (let gate = 0; gate < bits.length; gate++) values[gate] = table[bits[gate]];
}

function valuesOfWords(bits: Uint16Array, table: Float32Array, values: Float32Array): void {
  for (let gate = 0; gate < bits.length; gate++) values[gate] = table[bits[gate]];
}

export function unpackValues({ codes, gain, offset, noEchoCode, notMeasuredCode }: Packing): Float32Array {
  const table = valueTable(countOfCodes(codes), lowestCode(codes), gain, offset);
  for (const code of [noEchoCode, notMeasuredCode])
    if (code !== undefined) table[code & (table.length - 1)] = Number.NaN;
  const bits = bitsOf(codes);
  const values = new Float32Array(bits.length);
  if (bits instanceof Uint8Array) valuesOfBytes(bits, table, values);
  else valuesOfWords(bits, table, values);
  return values;
}

export function unpackNoEcho({ codes, noEchoCode }: Packing): Uint8Array | undefined {
  if (noEchoCode === undefined) return undefined;
  const bits = bitsOf(codes);
  const quiet = noEchoCode & (countOfCodes(codes) - 1);
  const noEcho = new Uint8Array(bits.length);
  for (let gate = 0; gate < bits.length; gate++) noEcho[gate] = ((bits[gate] ^ quiet) - 1) >>> 31;
  return noEcho;
}

/** The codes that a packed field neither uses nor gives a meaning: its lowest and its highest, if any. */
export function spareCodes({ codes, noEchoCode, notMeasuredCode }: Packing): number[] {
  const isUsed = new Uint8Array(countOfCodes(codes));
  const lowest = lowestCode(codes);
  const bits = bitsOf(codes);
  for (let gate = 0; gate < bits.length; gate++) isUsed[bits[gate] ^ -lowest] = 1;
  for (const code of [noEchoCode, notMeasuredCode]) if (code !== undefined) isUsed[code - lowest] = 1;
  const spare = new Set([isUsed.indexOf(0), isUsed.lastIndexOf(0)]);
  return [...spare].flatMap((index) => (index < 0 ? [] : index + lowest));
}
