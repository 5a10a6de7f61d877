// Reads a few gates of a field without unpacking all the others.
import { type Field, type Packing, packingOf } from '@echosift/core';

function decode({ gain, offset, noEchoCode, notMeasuredCode }: Packing, code: number): number {
  return code === noEchoCode || code === notMeasuredCode ? Number.NaN : Math.fround(code * gain + offset);
}

export function readGate(field: Field, gate: number): number {
  const packing = packingOf(field);
  return packing ? decode(packing, packing.codes[gate]) : field.values[gate];
}

export function listGatesAtLeast(field: Field, least: number): number[] {
  const packing = packingOf(field);
  const gates: number[] = [];
  if (packing?.codes instanceof Uint8Array) {
    const { codes } = packing;
    const passes = new Uint8Array(256).map((_, code) => Number(decode(packing, code) >= least));
    for (let gate = 0; gate < codes.length; gate++) if (passes[codes[gate]]) gates.push(gate);
    return gates;
  }
  const { values } = field;
  for (let gate = 0; gate < values.length; gate++) if (values[gate] >= least) gates.push(gate);
  return gates;
}
