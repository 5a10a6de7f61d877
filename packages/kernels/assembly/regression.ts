// Least squares on an orthonormal basis is two products of matrices, here over a list of chosen gates.

/**
 * `out += matrix · rows`. The matrix has `outCount` rows of `inCount` numbers. Rows of `rows` and `out`
 * are `rowBytes` long, a multiple of 64.
 */
export function addProduct(
  matrix: usize,
  rows: usize,
  out: usize,
  outCount: usize,
  inCount: usize,
  rowBytes: usize,
): void {
  const end = rows + inCount * rowBytes;
  for (let gate: usize = 0; gate < rowBytes; gate += 64) {
    let entry = matrix;
    for (let row: usize = 0; row < outCount; row++) {
      const to = out + row * rowBytes + gate;
      let sum0 = v128.load(to),
        sum1 = v128.load(to, 16),
        sum2 = v128.load(to, 32),
        sum3 = v128.load(to, 48);
      for (let from = rows + gate; from < end; from += rowBytes, entry += 4) {
        const factor = v128.load32_splat(entry);
        sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(from)));
        sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(from, 16)));
        sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(from, 32)));
        sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(from, 48)));
      }
      v128.store(to, sum0);
      v128.store(to, sum1, 16);
      v128.store(to, sum2, 32);
      v128.store(to, sum3, 48);
    }
  }
}

/** Copies the listed gates of each pulse side by side, times the pulse's weight. */
export function gatherGates(
  plane: usize,
  planeRowBytes: usize,
  gates: usize,
  listBytes: usize,
  weights: usize,
  packed: usize,
  packedRowBytes: usize,
  pulseCount: usize,
): void {
  for (let pulse: usize = 0; pulse < pulseCount; pulse++, plane += planeRowBytes, packed += packedRowBytes) {
    const weight = load<f32>(weights + 4 * pulse);
    for (let at: usize = 0; at < listBytes; at += 4) {
      store<f32>(packed + at, weight * load<f32>(plane + 4 * <usize>load<u32>(gates + at)));
    }
    for (let at = listBytes; at < packedRowBytes; at += 4) store<f32>(packed + at, 0);
  }
}

/** Puts gathered gates back in their places. */
export function scatterGates(
  plane: usize,
  planeRowBytes: usize,
  gates: usize,
  listBytes: usize,
  packed: usize,
  packedRowBytes: usize,
  pulseCount: usize,
): void {
  for (let pulse: usize = 0; pulse < pulseCount; pulse++, plane += planeRowBytes, packed += packedRowBytes) {
    for (let at: usize = 0; at < listBytes; at += 4) {
      store<f32>(plane + 4 * <usize>load<u32>(gates + at), load<f32>(packed + at));
    }
  }
}
