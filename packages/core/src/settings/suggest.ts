import { distance } from 'fastest-levenshtein';

const MAX_CHOICES_LISTED = 16;

/** The Levenshtein distance, except that two swapped letters count as one edit. */
function countEdits(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

/** The candidate that `word` most likely misspells, if any is close. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(typed.length > 3 ? 2 : 1, Math.floor(typed.length / 4)) + 1;
  for (const candidate of candidates) {
    const whole = candidate.toLowerCase();
    const withoutGroup = whole.slice(whole.indexOf('/') + 1);
    const apart = Math.min(countEdits(typed, whole), countEdits(typed, withoutGroup));
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** A sentence that helps after "unknown ...": the near miss, or else the choices. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const choices = [...new Set(candidates)];
  const close = nearMiss(word, choices);
  if (close !== undefined) return `Did you mean "${close}"?`;
  if (choices.length === 0) return 'There are none.';
  const more = choices.length > MAX_CHOICES_LISTED ? ', ...' : '.';
  return `Choose from: ${choices.slice(0, MAX_CHOICES_LISTED).join(', ')}${more}`;
}
