import { InputError } from '@echosift/model';
import { describe, expect, it } from 'vitest';
import { ByteCursor } from './cursor.ts';

const cursorOver = (hex: string, order: 'big' | 'little' = 'big') =>
  new ByteCursor(Buffer.from(`aa${hex}`, 'hex').subarray(1), order, 'scan.raw', 'ray 3');

describe('ByteCursor', () => {
  it.each([
    ['u8', 'fe', 254],
    ['i8', 'fe', -2],
    ['u16', 'ff01', 65281],
    ['i16', 'ff01', -255],
    ['u32', 'ffffff01', 4294967041],
    ['i32', 'ffffff01', -255],
    ['i64', 'ffffff0000000000', -(2 ** 40)],
    ['f32', 'c0200000', -2.5],
    ['f64', '3ff8000000000000', 1.5],
  ])('reads %s in either byte order and moves past it', (kind, hex, value) => {
    const cursor = cursorOver(hex);
    expect([cursor[kind](), cursor.offset]).toEqual([value, hex.length / 2]);
    expect(cursorOver(Buffer.from(hex, 'hex').reverse().toString('hex'), 'little')[kind]()).toBe(value);
  });

  it('reads text up to its first NUL, without padding', () => {
    const cursor = cursorOver('204b4c20004142');
    expect([cursor.text(6), cursor.text(1)]).toEqual(['KL', 'B']);
  });

  it('names file and place when asked for bytes that it lacks', () => {
    const cursor = cursorOver('010203');
    expect(() => cursor.at(2).u16()).toThrow(/^scan.raw: ray 3: .*wanted 2 bytes at offset 2, but it has 3/);
    for (const offset of [-1, Number.NaN]) expect(() => cursor.at(offset).u8()).toThrow(InputError);
    expect(() => cursor.at(0).bytes(-1)).toThrow(InputError);
  });
});
