import { statSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { describeAbsence } from '@echosift/core/engine';
import { PIPELINES_FOLDER } from '@echosift/echosift/host/installation';
import { liesWithin, realPathOf } from '@echosift/runner/inputs/real-paths';
import { UsageError } from '@echosift/runner/usage-error';

/** Where the workbench may read and write. Links are followed before a path is judged. */
export class Folders {
  /** Where new files go. */
  readonly output: string;
  readonly roots: readonly string[];
  /** Files elsewhere that the command line names, such as a pipeline and what it extends. */
  private readonly namedFiles = new Set<string>();

  /** A file among the `inputs` stands for its folder. */
  constructor(inputs: readonly string[], output?: string) {
    const folders = inputs.map((input) => {
      const stats = statSync(input, { throwIfNoEntry: false });
      if (!stats) throw new UsageError(`${input}: ${describeAbsence(input)}`);
      if (!stats.isDirectory()) this.allowFile(input);
      return realPathOf(stats.isDirectory() ? input : dirname(input));
    });
    this.output = output === undefined ? folders[0] : realPathOf(output);
    this.roots = [...new Set([this.output, ...folders])];
  }

  allowFile(path: string): void {
    this.namedFiles.add(realPathOf(path));
  }

  holds(path: string): boolean {
    const realPath = realPathOf(path);
    return this.roots.some((root) => liesWithin(realPath, root));
  }

  isShipped(path: string): boolean {
    return liesWithin(realPathOf(path), realPathOf(PIPELINES_FOLDER));
  }

  mayRead(path: string): boolean {
    return this.holds(path) || this.isShipped(path) || this.namedFiles.has(realPathOf(path));
  }

  mayWrite(path: string): boolean {
    return this.holds(path) && !this.isShipped(path);
  }

  /** What the user would type in the page to save at this path. */
  nameOf(path: string): string {
    return relative(this.output, path);
  }
}

export const OUTSIDE = 'it lies outside the folders that the workbench was given';
