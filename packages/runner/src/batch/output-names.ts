import { basename, dirname, join, relative } from 'node:path';
import { computeDigest } from '@echosift/core/engine';
import type { FoundFile } from '../inputs/find-files.ts';
import { liesWithin, realPathOf } from '../inputs/real-paths.ts';
import { markedStem, scanName } from '../outputs/scan-name.ts';
import { looksAlike, type Receipt, readReceipt, stampInput } from './receipts.ts';

/**
 * Proposes a name for each scan that no other input has, so that names do not depend on which thread is
 * first. Whether a name is really free is settled when the outputs are published.
 */
export class OutputNames {
  private readonly folder: string;
  private readonly realFolder: string;
  private readonly taken = new Set<string>();
  /** In lower case, as some file systems ignore case. */
  private readonly takenInAnyCase = new Set<string>();
  /** The inputs in the output folder, sorted by their paths in lower case. */
  private readonly inputs: { readonly key: string; readonly path: string }[];

  constructor(folder: string, inputs: readonly FoundFile[]) {
    this.folder = folder;
    this.realFolder = realPathOf(folder);
    this.inputs = inputs
      .filter(({ realPath }) => liesWithin(realPath, this.realFolder))
      .map(({ realPath }) => ({ key: realPath.toLowerCase(), path: realPath }))
      .sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  /** The outputs' path without its ending. Folders below the one that was given are kept. */
  claim(scan: readonly FoundFile[]): string {
    const plain = join(this.folder, scanName(scan.map(({ name }) => name)));
    const paths = scan.map(({ path }) => path);
    const marked = markedStem(plain, paths[0]);
    const receipt = readReceipt(plain);
    const isFree = receipt
      ? mayBeOfInputs(receipt, paths) && !this.taken.has(plain)
      : !this.takenInAnyCase.has(plain.toLowerCase());
    const stem = isFree && !readReceipt(marked) ? plain : marked;
    this.taken.add(stem);
    this.takenInAnyCase.add(stem.toLowerCase());
    return stem;
  }

  /** A stem to work under until the scan has been read, and a template can name it. */
  provisionalStem(scan: readonly FoundFile[]): string {
    return join(this.folder, `scan-${computeDigest(scan[0].realPath).slice(0, 16)}`);
  }

  /** The inputs that an output of this stem could fall on: those named by the stem, a separator and more. */
  inputsUnder(stem: string): string[] {
    const realStem = join(this.realFolder, relative(this.folder, stem)).toLowerCase();
    return ['.', '_', '-']
      .flatMap((separator) => this.inputsStartingWith(realStem + separator))
      .filter((path) => dirname(path).toLowerCase() === dirname(realStem));
  }

  private inputsStartingWith(start: string): string[] {
    const inputs = this.inputs;
    let [low, high] = [0, inputs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (inputs[middle].key < start) low = middle + 1;
      else high = middle;
    }
    while (inputs[high]?.key.startsWith(start)) high++;
    return inputs.slice(low, high).map(({ path }) => path);
  }
}

/** True when the receipt has one of these files, or when its own are gone, as after the archive was moved. */
function mayBeOfInputs({ inputs }: Receipt, paths: readonly string[]): boolean {
  const stamps = paths.map(stampInput);
  return inputs.some((input) =>
    stamps.some((now) => {
      if (input.path === now.path) return true;
      if (basename(input.path) !== basename(now.path)) return false;
      const isGone = stampInput(input.path).sizeBytes < 0;
      return isGone || (looksAlike(input, now) && realPathOf(input.path) === realPathOf(now.path));
    }),
  );
}
