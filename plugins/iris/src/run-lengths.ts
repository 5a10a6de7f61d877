// A ray is a list of runs: a count with the top bit set and that many words, or a count of zero words.

const END_OF_RAY = 1;
const LITERAL = 0x8000;

/**
 * Expands as much of the ray at `start` as fits into `target`. Returns where the next ray starts, or
 * undefined if this one has no end within `maxWords` words.
 */
export function expandRay(
  words: Uint16Array,
  start: number,
  target: Uint16Array,
  maxWords = Number.POSITIVE_INFINITY,
): number | undefined {
  target.fill(0);
  let filled = 0;
  for (let at = start; at < words.length && filled <= maxWords; ) {
    const code = words[at++];
    if (code === END_OF_RAY) return at;
    const count = code & ~LITERAL;
    if (code & LITERAL) {
      const fitting = Math.min(count, target.length - filled);
      for (let word = 0; word < fitting; word++) target[filled + word] = words[at + word];
      at += count;
    }
    filled += count;
  }
  return undefined;
}
