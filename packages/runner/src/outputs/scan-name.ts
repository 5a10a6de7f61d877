// A scan's name, from the names of its files.
import { basename, dirname, join } from 'node:path';
import { absoluteInput, readableName } from '@echosift/bytes';
import { computeDigest } from '@echosift/core/engine';

const WRAPPING = /\.(gz|bz2|xz|zst|Z)$/i;
/** An ending starts with a letter: the digits after a dot are often a time or an angle. */
const ENDING = /(?<=[^/\\])\.[A-Za-z]\w*$/;
const TIMESTAMP = /\d{6}/;
/** A word of a name, with the separators before it. */
const WORD = /[^\p{L}\p{N}]*[\p{L}\p{N}]+/gu;
/** In a WMO heading such as `PAZA63`, the fourth letter is the sweep and the number is the radar. */
const HEADING_LETTER = /(?<=^[A-Z]{3})[A-Z](?=\d\d$)/;
const SHORTEST_SHARED_NAME = 4;

const withoutEnding = (name: string): string => readableName(name).replace(WRAPPING, '').replace(ENDING, '');

/**
 * One file's name without its ending. For several files, the start that their names share, unless that would
 * lose the time or the site: `a_dbzh_20240601-boo` and `a_zdr_20240601-boo` give `a_20240601-boo`.
 */
export function scanName(names: readonly string[]): string {
  const [first] = names.map(withoutEnding);
  if (names.length === 1) return first;
  const baseNames = names.map((name) => basename(withoutEnding(name)));
  const start = sharedStart(baseNames);
  const words = sharedWords(baseNames);
  // A time and two more words, as in `20200207130000.rad.behel`, name a scan well enough.
  const isTelling = TIMESTAMP.test(start) && (start.match(WORD)?.length ?? 0) >= 3 && /\p{L}{3}/u.test(start);
  const name = !isTelling && TIMESTAMP.test(words) && words.length > start.length ? words : start;
  return name.length < SHORTEST_SHARED_NAME ? first : join(dirname(first), name);
}

function sharedStart([first, ...others]: readonly string[]): string {
  let length = 0;
  while (length < first.length && others.every((other) => other[length] === first[length])) length++;
  // Half a number, such as the first digit of a chunk's, would mislead.
  const brokenEnd = /\d/.test(first[length] ?? '') ? /[\W_]*\d*$/ : /[\W_]*$/;
  return first.slice(0, length).replace(brokenEnd, '');
}

/** The words of the first name that all the others have, and its time even where theirs differ. */
function sharedWords([first, ...others]: readonly string[]): string {
  const bare = (word: string): string => word.replace(/^[^\p{L}\p{N}]+/u, '');
  const otherWords = others.map((other) => new Set(other.match(WORD)?.map(bare)));
  const kept = (first.match(WORD) ?? []).map((word) => {
    // A lone letter is a mark such as the `I` of a NEXRAD chunk.
    if (otherWords.every((words) => words.has(bare(word))))
      return /^\p{L}$/u.test(bare(word)) && !first.startsWith(word) ? '' : word;
    if (TIMESTAMP.test(word)) return word.replace(/(?<=\d{6})\p{L}{2,}$/u, '');
    const heading = (name: string): string => name.replace(HEADING_LETTER, '');
    const isSharedHeading = otherWords.every((words) =>
      [...words].map(heading).includes(heading(bare(word))),
    );
    return isSharedHeading ? word.replace(bare(word), heading) : '';
  });
  return bare(kept.join(''));
}

/** The stem for a scan whose plain one another input has. It tells where the scan's first file lies. */
export function markedStem(plain: string, firstPath: string): string {
  const origin = absoluteInput(firstPath);
  return `${plain}_${readableName(basename(dirname(origin))).replace(/[:<>]/g, '-')}_${computeDigest(origin).slice(0, 8)}`;
}

/** The stems that one of these files alone is given, and those that release 1.0.0 gave any set of them. */
export function possibleStems(folder: string, names: readonly string[], paths: readonly string[]): string[] {
  const stems = names.flatMap((name, index) => {
    const alone = join(folder, withoutEnding(name));
    const whole = basename(alone);
    const starts = Array.from({ length: whole.length }, (_, last) => whole.slice(0, last + 1))
      .filter((start) => start.length >= SHORTEST_SHARED_NAME && /[^\W_]$/.test(start))
      .map((start) => join(dirname(alone), start));
    return [alone, markedStem(alone, paths[index]), ...starts];
  });
  return [...new Set(stems)];
}
