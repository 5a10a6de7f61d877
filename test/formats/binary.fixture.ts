const WRITERS = { u8: 'setUint8', u16: 'setUint16', u32: 'setUint32', f32: 'setFloat32', f64: 'setFloat64' };
const SIZES = { u8: 1, u16: 2, u32: 4, f32: 4, f64: 8 };

type Entry = [place: number, type: keyof typeof SIZES | 'text', ...values: (number | string)[]];

/** A record of zeros with values at their places. Negative integers are written in two's complement. */
export function record(sizeBytes: number, entries: Entry[], order = 'little') {
  const bytes = Buffer.alloc(sizeBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, sizeBytes);
  for (const [place, type, ...values] of entries) {
    if (type === 'text') bytes.write(values[0] as string, place, 'latin1');
    else
      for (const [index, value] of values.entries())
        view[WRITERS[type]](place + index * SIZES[type], value, order === 'little');
  }
  return bytes;
}

export const packed = (type: keyof typeof SIZES, values: number[], order = 'little') =>
  record(values.length * SIZES[type], [[0, type, ...values]], order);
