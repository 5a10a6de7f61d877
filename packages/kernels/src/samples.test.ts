import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sampleDecoder } from './samples.ts';
import { withScratch } from './scratch.ts';

const GUARD = 12_345;

function decode(type, codes, scale, bias) {
  return withScratch((scratch) => {
    const count = codes.length / 2;
    const from = scratch.bytes(codes.byteLength + 1).subarray(1);
    from.set(new Uint8Array(codes.buffer));
    const [i, q] = [0, 1].map(() => scratch.floats(count + 1).fill(GUARD));
    const quadratureBytes = codes.BYTES_PER_ELEMENT;
    const decoder = sampleDecoder({ type, quadratureBytes, gateBytes: 2 * quadratureBytes });
    decoder(from.byteOffset, count, scale, bias, i.byteOffset, q.byteOffset);
    expect([i[count], q[count]]).toEqual([GUARD, GUARD]);
    return Array.from(codes, (_, at) => (at % 2 ? q : i)[at >> 1]);
  });
}

it.each(
  Object.entries({
    int8: Int8Array,
    uint8: Uint8Array,
    int16: Int16Array,
    uint16: Uint16Array,
    int32: Int32Array,
    float32: Float32Array,
    float64: Float64Array,
  }),
)('scales %s samples, at any count and address', (type, Codes) => {
  const code = fc.integer({ min: -70_000, max: 70_000 });
  fc.assert(
    fc.property(fc.array(fc.tuple(code, code), { minLength: 1 }), (pairs) => {
      const codes = Codes.from(pairs.flat());
      expect(decode(type, codes, 0.5, -3)).toEqual(Array.from(codes, (value) => value / 2 - 3));
    }),
  );
});

it("decodes every one of Vaisala's codes exactly, as I and as Q", () => {
  const codes = Uint16Array.from({ length: 2 * 65_536 }, (_, at) => (at % 2 ? 65_535 - (at >> 1) : at >> 1));
  const wrong = decode('vaisala16', codes, 1, 0).filter((value, at) => {
    const [e, s, m] = [codes[at] >> 12, (codes[at] >> 11) & 1, codes[at] & 0x7ff];
    return value !== (e === 0 ? (m - 2048 * s) * 2 ** -24 : (s ? m - 4096 : m + 2048) * 2 ** (e - 25));
  });
  expect(wrong).toEqual([]);
});

it('decodes every power and phase code to within 5 parts in a million', () => {
  const codes = Int16Array.from({ length: 2 * 65_536 }, (_, at) => (at % 2 ? 7 * (at >> 1) : at >> 1));
  const values = decode('db-phase', codes, 1 / 512, -60);
  let worst = 0;
  for (let at = 0; at < codes.length; at += 2) {
    const [amplitude, phase] = [10 ** ((codes[at] / 512 - 60) / 20), (codes[at + 1] * Math.PI) / 32_767];
    worst = Math.max(
      worst,
      Math.hypot(values[at] / amplitude - Math.cos(phase), values[at + 1] / amplitude - Math.sin(phase)),
    );
  }
  expect(worst).toBeLessThan(5e-6);
});
