// Sums over the pulses of a dwell, four gates at a time. Planes lie pulse by pulse, `rowBytes` apart.
// Sums are rows `sumBytes` apart that start at zero. The last vector of a row runs into the next: its
// spare lanes are never read back.

const LANE_BYTES: usize = 16;
const LINE_BYTES: usize = 64;
/** Pulses summed in registers at a time. With more than 8, `fetchAhead` would miss lines of the cache. */
const BLOCK_PULSES: usize = 6;

/** Brings two lines of each plane into the cache. WebAssembly has no instruction for that but a load. */
function fetchAhead(i: usize, q: usize, at: usize): void {
  load<u8>(i + at);
  load<u8>(i + at, LINE_BYTES);
  load<u8>(q + at);
  load<u8>(q + at, LINE_BYTES);
}

function addTo(at: usize, sum: v128): void {
  v128.store(at, f32x4.add(v128.load(at), sum));
}

/** The real part of `a · conj(b)`. */
function real(aI: v128, aQ: v128, bI: v128, bQ: v128): v128 {
  return f32x4.add(f32x4.mul(aI, bI), f32x4.mul(aQ, bQ));
}

/** The imaginary part of `a · conj(b)`. */
function imaginary(aI: v128, aQ: v128, bI: v128, bQ: v128): v128 {
  return f32x4.sub(f32x4.mul(aQ, bI), f32x4.mul(aI, bQ));
}

/** Six rows: Σ|x|², Σx[n]·conj(x[n-1]) as two, Σx as two, and Σ|x|. */
function addOwnSums(
  i: usize,
  q: usize,
  at: usize,
  end: usize,
  rowBytes: usize,
  sums: usize,
  sumBytes: usize,
): void {
  const zero = f32x4.splat(0);
  let lastI = zero;
  let lastQ = zero;
  if (at >= rowBytes) {
    lastI = v128.load(i + at - rowBytes);
    lastQ = v128.load(q + at - rowBytes);
  }
  let power = zero,
    lagRe = zero,
    lagIm = zero,
    sumI = zero,
    sumQ = zero,
    amplitude = zero;
  do {
    const x = v128.load(i + at);
    const y = v128.load(q + at);
    const square = inline.always(real(x, y, x, y));
    power = f32x4.add(power, square);
    amplitude = f32x4.add(amplitude, f32x4.sqrt(square));
    lagRe = f32x4.add(lagRe, inline.always(real(x, y, lastI, lastQ)));
    lagIm = f32x4.add(lagIm, inline.always(imaginary(x, y, lastI, lastQ)));
    sumI = f32x4.add(sumI, x);
    sumQ = f32x4.add(sumQ, y);
    lastI = x;
    lastQ = y;
    at += rowBytes;
  } while (at < end);
  inline.always(addTo(sums, power));
  inline.always(addTo(sums + sumBytes, lagRe));
  inline.always(addTo(sums + 2 * sumBytes, lagIm));
  inline.always(addTo(sums + 3 * sumBytes, sumI));
  inline.always(addTo(sums + 4 * sumBytes, sumQ));
  inline.always(addTo(sums + 5 * sumBytes, amplitude));
}

/** Three rows: Σ|a|², and Σa·conj(b) as two. */
function addCrossSums(
  aI: usize,
  aQ: usize,
  bI: usize,
  bQ: usize,
  at: usize,
  end: usize,
  rowBytes: usize,
  sums: usize,
  sumBytes: usize,
): void {
  let power = f32x4.splat(0),
    crossRe = power,
    crossIm = power;
  do {
    const x = v128.load(aI + at);
    const y = v128.load(aQ + at);
    const otherX = v128.load(bI + at);
    const otherY = v128.load(bQ + at);
    power = f32x4.add(power, inline.always(real(x, y, x, y)));
    crossRe = f32x4.add(crossRe, inline.always(real(x, y, otherX, otherY)));
    crossIm = f32x4.add(crossIm, inline.always(imaginary(x, y, otherX, otherY)));
    at += rowBytes;
  } while (at < end);
  inline.always(addTo(sums, power));
  inline.always(addTo(sums + sumBytes, crossRe));
  inline.always(addTo(sums + 2 * sumBytes, crossIm));
}

/** H's own six sums, then, unless `vI` is 0, the three of V against H. */
export function covarianceSums(
  hI: usize,
  hQ: usize,
  vI: usize,
  vQ: usize,
  pulseCount: usize,
  rowBytes: usize,
  sums: usize,
  sumBytes: usize,
): void {
  const size = pulseCount * rowBytes;
  for (let start: usize = 0; start < size; start += BLOCK_PULSES * rowBytes) {
    const end = min(start + BLOCK_PULSES * rowBytes, size);
    for (let gate: usize = 0; gate < rowBytes; gate += LANE_BYTES) {
      // A block has more rows than the processor follows by itself, so the next is fetched in order of address.
      const ahead = min(end + BLOCK_PULSES * gate, size - 1);
      inline.always(fetchAhead(hI, hQ, ahead));
      if (vI) inline.always(fetchAhead(vI, vQ, ahead));
      inline.always(addOwnSums(hI, hQ, start + gate, end, rowBytes, sums + gate, sumBytes));
      if (vI)
        inline.always(
          addCrossSums(vI, vQ, hI, hQ, start + gate, end, rowBytes, sums + 6 * sumBytes + gate, sumBytes),
        );
    }
  }
}

/** The three sums of `a` against `b`. Starting one of them some pulses later gives a lag. */
export function crossSums(
  aI: usize,
  aQ: usize,
  bI: usize,
  bQ: usize,
  pulseCount: usize,
  rowBytes: usize,
  sums: usize,
  sumBytes: usize,
): void {
  const size = pulseCount * rowBytes;
  for (let start: usize = 0; start < size; start += BLOCK_PULSES * rowBytes) {
    const end = min(start + BLOCK_PULSES * rowBytes, size);
    for (let gate: usize = 0; gate < rowBytes; gate += LANE_BYTES) {
      inline.always(addCrossSums(aI, aQ, bI, bQ, start + gate, end, rowBytes, sums + gate, sumBytes));
    }
  }
}

export function scaleRow(row: usize, sizeBytes: usize, factor: f32): void {
  const lanes = f32x4.splat(factor);
  for (let at = row; at < row + sizeBytes; at += LANE_BYTES) v128.store(at, f32x4.mul(v128.load(at), lanes));
}
