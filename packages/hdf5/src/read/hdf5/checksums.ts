const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const MIX_ROTATIONS = [4, 6, 8, 16, 19, 4];
const FINAL_ROTATIONS = [14, 11, 25, 16, 4, 14, 24];

/** Bob Jenkins's lookup3 hash with seed 0, which guards HDF5's newer structures. */
export function lookup3(bytes: Uint8Array): number {
  const words = new Int32Array(Math.ceil(bytes.length / 12) * 3);
  new Uint8Array(words.buffer).set(bytes);
  const state = new Int32Array(3).fill(0xdeadbeef + bytes.length);
  for (let at = 0; at < words.length; at += 3) {
    for (let lane = 0; lane < 3; lane++) state[lane] += words[at + lane];
    if (at + 3 === words.length) break;
    for (let round = 0; round < MIX_ROTATIONS.length; round++) {
      const lane = round % 3;
      const before = (round + 2) % 3;
      state[lane] = (state[lane] - state[before]) ^ rotate(state[before], MIX_ROTATIONS[round]);
      state[before] += state[(round + 1) % 3];
    }
  }
  for (let round = 0; round < FINAL_ROTATIONS.length && words.length > 0; round++) {
    const before = state[(round + 1) % 3];
    const lane = (round + 2) % 3;
    state[lane] = (state[lane] ^ before) - rotate(before, FINAL_ROTATIONS[round]);
  }
  return state[2] >>> 0;
}

/** Fletcher's checksum over big-endian 16-bit words, as HDF5's filter of that name computes it. */
export function fletcher32(bytes: Uint8Array): number {
  let low = 0;
  let high = 0;
  for (let at = 0; at < bytes.length; at += 2) {
    low += (bytes[at] << 8) | (at + 1 < bytes.length ? bytes[at + 1] : 0);
    if (low > 0xffff) low -= 0xffff;
    high += low;
    if (high > 0xffff) high -= 0xffff;
  }
  return ((high << 16) | low) >>> 0;
}
