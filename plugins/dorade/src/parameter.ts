import { type ByteCursor, positive } from '@echosift/bytes';
import { SPEED_OF_LIGHT_MPS } from '@echosift/core';
import { NAME_BYTES, PARM, QDAT_HEADER_BYTES } from './layout.ts';

const ARRAY_TYPES = [undefined, Int8Array, Int16Array, Int32Array, Float32Array] as const;

/** A field as its PARM block describes it: `value = code * gain + offset`. */
export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly unit: string;
  readonly ArrayType: NonNullable<(typeof ARRAY_TYPES)[number]>;
  readonly gain: number;
  readonly offset: number;
  readonly badCode: number;
  /** Where the gates start in a QDAT block. */
  readonly qdatDataByte: number;
  readonly pulseWidthS?: number;
  readonly pulseCount?: number;
}

export function readParameter(block: ByteCursor): Parameter {
  const name = block.at(PARM.name).text(NAME_BYTES);
  if (!/^[ -~]+$/.test(name)) throw block.error('has no readable name');
  const format = block.at(PARM.binaryFormat).i16();
  const ArrayType = ARRAY_TYPES[format];
  if (!ArrayType)
    throw block.error(
      `has ${name} in the binary format ${format}; wanted integers (1 to 3) or 32-bit floats (4)`,
    );
  // Integers are stored as value * scale + bias, and floats as they are.
  const isFloat = ArrayType === Float32Array;
  const scale = isFloat ? 1 : block.at(PARM.scale).f32();
  const bias = isFloat ? 0 : block.at(PARM.bias).f32();
  if (scale === 0 || !Number.isFinite(scale + bias))
    throw block.error(`has ${name} with the scale ${scale} and the bias ${bias}`);
  const dataOffset = block.length >= PARM.dataOffset + 4 ? block.at(PARM.dataOffset).i32() : 0;
  return {
    name,
    description: block.at(PARM.description).text(40),
    unit: block.at(PARM.unit).text(NAME_BYTES),
    ArrayType,
    gain: 1 / scale,
    offset: -bias / scale,
    badCode: ArrayType.of(block.at(PARM.badCode).i32())[0],
    qdatDataByte: Math.max(dataOffset, QDAT_HEADER_BYTES),
    pulseWidthS: positive((2 * block.at(PARM.pulseLengthM).i16()) / SPEED_OF_LIGHT_MPS),
    pulseCount: positive(block.at(PARM.pulseCount).i16()),
  };
}
