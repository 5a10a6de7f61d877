import type { ByteOrder } from '@echosift/bytes';
import { type Field, type Gates, lazyField, nameFields, type Packing } from '@echosift/core';
import type { RangeAxis } from './cells.ts';
import type { StoredRay } from './gather.ts';
import type { Parameter } from './parameter.ts';

type Codes = Int8Array | Int16Array | Int32Array | Float32Array;

export function mapFields(rays: readonly StoredRay[], axis: RangeAxis, order: ByteOrder): Map<string, Field> {
  const parameters = new Set(rays.flatMap(({ rows }) => [...rows.keys()]));
  const found = [...parameters].map((parameter) => {
    const { name, unit, description } = parameter;
    const load = (): Packing | Gates =>
      scaleCodes(spreadCells(gatherCells(rays, parameter, axis, order), parameter, axis), parameter);
    return { name, field: lazyField({ unit, description: description || undefined }, load) };
  });
  // DORADE's two-letter names, such as DZ and RH, are those of Universal Format.
  return nameFields(found, 'uf');
}

function gatherCells(
  rays: readonly StoredRay[],
  parameter: Parameter,
  { cellCount }: RangeAxis,
  order: ByteOrder,
): Codes {
  const cells = new parameter.ArrayType(rays.length * cellCount).fill(parameter.badCode);
  const codeBytes = cells.BYTES_PER_ELEMENT;
  const bytes = Buffer.from(cells.buffer);
  const swap = (): Buffer | undefined => {
    if (order === 'little' || codeBytes === 1) return undefined;
    return codeBytes === 2 ? bytes.swap16() : bytes.swap32();
  };
  // The fill is put into the file's byte order first, so that one swap of everything follows the copying.
  swap();
  for (const [ray, { rows }] of rays.entries()) {
    for (const run of rows.get(parameter) ?? [])
      bytes.set(run.bytes, (ray * cellCount + run.firstCell) * codeBytes);
  }
  swap();
  return cells;
}

function spreadCells(
  cells: Codes,
  { ArrayType }: Parameter,
  { cellOfGate, cellCount, gateCount }: RangeAxis,
): Codes {
  if (!cellOfGate) return cells;
  const rayCount = cells.length / cellCount;
  const codes = new ArrayType(rayCount * gateCount);
  for (let ray = 0; ray < rayCount; ray++) {
    for (let gate = 0; gate < gateCount; gate++)
      codes[ray * gateCount + gate] = cells[ray * cellCount + cellOfGate[gate]];
  }
  return codes;
}

function scaleCodes(codes: Codes, { gain, offset, badCode }: Parameter): Packing | Gates {
  if (codes instanceof Int8Array || codes instanceof Int16Array)
    return { codes, gain, offset, notMeasuredCode: badCode };
  const values = new Float32Array(codes.length);
  for (let gate = 0; gate < codes.length; gate++) {
    const value = Math.fround(codes[gate] * gain + offset);
    values[gate] = codes[gate] === badCode || !Number.isFinite(value) ? Number.NaN : value;
  }
  return { values };
}
