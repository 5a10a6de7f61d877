// Transforms along the pulses, four gates at a time. Rows are `rowBytes` long, a multiple of 32.

const LANE_BYTES: usize = 16;

/**
 * One stage of a mixed-radix FFT. Each output row is the sum of `radix` input rows, each turned by a
 * twiddle. `terms` holds, for each of those, the row's number, then the twiddle's two parts.
 */
export function fftStage(
  inI: usize,
  inQ: usize,
  outI: usize,
  outQ: usize,
  terms: usize,
  radix: usize,
  rowCount: usize,
  rowBytes: usize,
): void {
  for (let row: usize = 0; row < rowCount; row++, terms += 12 * radix) {
    for (let gate: usize = 0; gate < rowBytes; gate += 2 * LANE_BYTES) {
      let re0 = f32x4.splat(0),
        im0 = re0,
        re1 = re0,
        im1 = re0;
      for (let term = terms; term < terms + 12 * radix; term += 12) {
        const from = <usize>load<u32>(term) * rowBytes + gate;
        const cos = v128.load32_splat(term, 4);
        const sin = v128.load32_splat(term, 8);
        const x0 = v128.load(inI + from),
          y0 = v128.load(inQ + from);
        const x1 = v128.load(inI + from, 16),
          y1 = v128.load(inQ + from, 16);
        re0 = f32x4.add(re0, f32x4.sub(f32x4.mul(x0, cos), f32x4.mul(y0, sin)));
        im0 = f32x4.add(im0, f32x4.add(f32x4.mul(x0, sin), f32x4.mul(y0, cos)));
        re1 = f32x4.add(re1, f32x4.sub(f32x4.mul(x1, cos), f32x4.mul(y1, sin)));
        im1 = f32x4.add(im1, f32x4.add(f32x4.mul(x1, sin), f32x4.mul(y1, cos)));
      }
      const to = row * rowBytes + gate;
      v128.store(outI + to, re0);
      v128.store(outQ + to, im0);
      v128.store(outI + to, re1, 16);
      v128.store(outQ + to, im1, 16);
    }
  }
}

/** Copies rows to a wider spacing, each times its weight. */
export function weighRows(
  from: usize,
  fromRowBytes: usize,
  weights: usize,
  to: usize,
  rowCount: usize,
  rowBytes: usize,
): void {
  for (let row: usize = 0; row < rowCount; row++, from += fromRowBytes, to += rowBytes) {
    const weight = v128.load32_splat(weights + 4 * row);
    for (let gate: usize = 0; gate < rowBytes; gate += LANE_BYTES) {
      v128.store(to + gate, f32x4.mul(weight, v128.load(from + gate)));
    }
  }
}

/**
 * Adds to `first` and `second` the moments of `power - noise` about each gate's `centres`. Frequencies
 * are in turns for each pulse, and lie within half a turn of the centre.
 */
export function spectrumSums(
  i: usize,
  q: usize,
  centres: usize,
  noise: f32,
  first: usize,
  second: usize,
  rowCount: usize,
  rowBytes: usize,
): void {
  const floor = f32x4.splat(noise);
  for (let row: usize = 0; row < rowCount; row++, i += rowBytes, q += rowBytes) {
    const turns = f32x4.splat(<f32>row / <f32>rowCount);
    for (let gate: usize = 0; gate < rowBytes; gate += LANE_BYTES) {
      const x = v128.load(i + gate);
      const y = v128.load(q + gate);
      const power = f32x4.sub(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), floor);
      const unwrapped = f32x4.sub(turns, v128.load(centres + gate));
      const offset = f32x4.sub(unwrapped, f32x4.nearest(unwrapped));
      const moment = f32x4.mul(power, offset);
      v128.store(first + gate, f32x4.add(v128.load(first + gate), moment));
      v128.store(second + gate, f32x4.add(v128.load(second + gate), f32x4.mul(moment, offset)));
    }
  }
}
