import { lookup3 } from '../read/hdf5/checksums.ts';

/** HDF5's "no address": every bit set. */
export const NONE: Uint8Array = new Uint8Array(8).fill(0xff);

function littleEndian(number: number, width: number): Uint8Array {
  return Uint8Array.from({ length: width }, (_, byte) => Math.floor(number / 256 ** byte) % 256);
}

export const u8 = (...numbers: number[]): Uint8Array => Uint8Array.from(numbers);
export const u16 = (number: number): Uint8Array => littleEndian(number, 2);
export const u32 = (number: number): Uint8Array => littleEndian(number, 4);
export const u64 = (number: number): Uint8Array => littleEndian(number, 8);

export function joined(...parts: readonly (Uint8Array | string)[]): Uint8Array {
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
}

export function withChecksum(bytes: Uint8Array): Uint8Array {
  return joined(bytes, u32(lookup3(bytes)));
}

export function viewBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
