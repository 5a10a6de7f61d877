const MAX_LITERAL_CONTROL = 31;
const LONG_COPY = 7;
/** Three bytes can stand for a copy of 264. */
const BEST_RATIO = 88;

/**
 * Undoes LZF, the fast compression of h5py. A control byte under 32 is followed by that many bytes plus one.
 * Any other gives the length (3 bits) and the distance (13 bits, with the next byte) of a copy of earlier
 * output. The result is undefined when the bytes are damaged or would give more than `maxBytes`.
 */
export function decompressLzf(packed: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const plain = new Uint8Array(Math.min(maxBytes, BEST_RATIO * packed.length));
  let to = 0;
  for (let from = 0; from < packed.length; ) {
    const control = packed[from++];
    if (control <= MAX_LITERAL_CONTROL) {
      const end = from + control + 1;
      if (end > packed.length || to + control >= plain.length) return undefined;
      while (from < end) plain[to++] = packed[from++];
      continue;
    }
    const end = to + 2 + (control >> 5) + (control >> 5 === LONG_COPY ? packed[from++] : 0);
    const distance = (((control & 31) << 8) | packed[from++]) + 1;
    if (from > packed.length || distance > to || end > plain.length) return undefined;
    // A copy may overlap its own output, so it goes byte by byte.
    for (; to < end; to++) plain[to] = plain[to - distance];
  }
  return plain.subarray(0, to);
}
