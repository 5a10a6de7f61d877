import { basename, dirname, join, relative, resolve } from 'node:path';
import { digestOf } from '@echosift/core/engine';
import { type FoundFile, liesWithin, realPathOf } from '../inputs/find-files.ts';
import type { FoundScan } from '../inputs/find-scans.ts';
import { type Receipt, readReceipt, stampInput } from './receipts.ts';

const WRAPPING = /\.(gz|bz2)$/i;
/** An ending starts with a letter: the digits after a dot are often a time or an angle. */
const ENDING = /(?<=[^/\\])\.[A-Za-z]\w*$/;
const SHORTEST_SHARED_NAME = 4;

/** A file's name without its ending; for several files, the start that their names share. */
export function scanName(names: readonly string[]): string {
  const [first, ...others] = names.map((name) => name.replace(WRAPPING, '').replace(ENDING, ''));
  if (others.length === 0) return first;
  const firstName = basename(first);
  let length = 0;
  while (length < firstName.length && others.every((other) => basename(other)[length] === firstName[length]))
    length++;
  // Half a number, such as the first digit of a chunk's, would mislead.
  const whole = /\d/.test(firstName[length] ?? '') ? /[\W_]*\d*$/ : /[\W_]*$/;
  const shared = firstName.slice(0, length).replace(whole, '');
  return shared.length < SHORTEST_SHARED_NAME ? first : join(dirname(first), shared);
}

/** The stem for a scan whose plain one another has. It tells where the scan's first file lies. */
export function markedStem(plain: string, firstPath: string): string {
  const origin = resolve(firstPath);
  return `${plain}_${basename(dirname(origin))}_${digestOf(origin).slice(0, 8)}`;
}

/** Every stem that more or fewer of these files could have been given: each is the start of a file's name. */
export function possibleStems(folder: string, scan: FoundScan): string[] {
  const stems = scan.flatMap(({ name, path }) => {
    const whole = basename(scanName([name]));
    const starts = Array.from({ length: whole.length }, (_, index) => whole.slice(0, index + 1));
    return starts
      .filter((start) => start === whole || start.length >= SHORTEST_SHARED_NAME)
      .map((start) => join(folder, dirname(name), start))
      .flatMap((plain) => [plain, markedStem(plain, path)]);
  });
  return [...new Set(stems)];
}

/** Gives each scan a name in the output folder that no other has, in this run or an earlier one. */
export class OutputNames {
  private readonly folder: string;
  private readonly realFolder: string;
  private readonly taken = new Set<string>();
  /** In lower case, as some file systems ignore case. */
  private readonly takenInAnyCase = new Set<string>();
  private readonly inputsByFolder = new Map<string, string[]>();

  constructor(folder: string, inputs: readonly FoundFile[]) {
    this.folder = folder;
    this.realFolder = realPathOf(folder);
    for (const { realPath } of inputs.filter((file) => liesWithin(file.realPath, this.realFolder))) {
      if (!this.inputsByFolder.get(dirname(realPath))?.push(realPath)) {
        this.inputsByFolder.set(dirname(realPath), [realPath]);
      }
    }
  }

  /** The outputs' path without its ending. Folders below the one that was given are kept. */
  claim(scan: FoundScan): string {
    const plain = join(this.folder, scanName(scan.map(({ name }) => name)));
    const paths = scan.map(({ path }) => path);
    const marked = markedStem(plain, paths[0]);
    const receipt = readReceipt(plain);
    const isFree = receipt
      ? isSameScan(receipt, paths) && !this.taken.has(plain)
      : !this.takenInAnyCase.has(plain.toLowerCase()) && !readReceipt(marked);
    const stem = isFree ? plain : marked;
    this.taken.add(stem);
    this.takenInAnyCase.add(stem.toLowerCase());
    return stem;
  }

  /** The inputs whose paths start as this stem does. */
  inputsUnder(stem: string): string[] {
    const realStem = join(this.realFolder, relative(this.folder, stem));
    const start = realStem.toLowerCase();
    return (
      this.inputsByFolder.get(dirname(realStem))?.filter((path) => path.toLowerCase().startsWith(start)) ?? []
    );
  }
}

/** By the path of any of its files, or by name, size and date when the archive has been moved. */
export function isSameScan({ inputs }: Receipt, paths: readonly string[]): boolean {
  return paths.map(stampInput).some((now) => {
    return inputs.some(({ path, sizeBytes, modifiedMs }) => {
      if (path === now.path) return true;
      const looksAlike =
        basename(path) === basename(now.path) && sizeBytes === now.sizeBytes && modifiedMs === now.modifiedMs;
      return looksAlike && (stampInput(path).sizeBytes < 0 || realPathOf(path) === realPathOf(now.path));
    });
  });
}
