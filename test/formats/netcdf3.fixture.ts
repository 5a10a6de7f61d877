import { packed } from './binary.fixture.ts';

const TYPE_CODES = { u8: 1, u16: 3, u32: 4, f32: 5, f64: 6 };

const ints = (...values: number[]) => packed('u32', values, 'big');
const padded = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const text = (value: string) => Buffer.concat([ints(value.length), padded(Buffer.from(value))]);
const list = (tag: number, items: Buffer[][]) =>
  Buffer.concat([ints(items.length && tag, items.length), ...items.flat()]);
const given = (object) => Object.entries(object).filter(([, value]) => value !== undefined);

const attributeList = (attributes = {}) =>
  list(
    12,
    given(attributes).map(([name, value]) =>
      typeof value === 'string'
        ? [text(name), ints(2), text(value)]
        : [text(name), ints(6, 1), packed('f64', [value], 'big')],
    ),
  );

/** A classic NetCDF file. A variable is `{ type, over, values, attributes }`; its integers are read as signed. */
export function netcdf3(dimensions: Record<string, number>, attributes: object, variables: object) {
  const data = given(variables).map(([, { type = 'f32', values }]) => padded(packed(type, values, 'big')));
  const header = (dataByte: number) =>
    Buffer.concat([
      Buffer.from('CDF\x01'),
      ints(0),
      list(
        10,
        Object.entries(dimensions).map(([name, length]) => [text(name), ints(length)]),
      ),
      attributeList(attributes),
      list(
        11,
        given(variables).map(([name, { type = 'f32', over = [], attributes }], index) => [
          text(name),
          ints(over.length, ...over.map((dimension) => Object.keys(dimensions).indexOf(dimension))),
          attributeList(attributes),
          ints(TYPE_CODES[type], data[index].length, dataByte + Buffer.concat(data.slice(0, index)).length),
        ]),
      ),
    ]);
  return Buffer.concat([header(header(0).length), ...data]);
}
