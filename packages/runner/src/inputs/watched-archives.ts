import type { InputError } from '@echosift/core';
import type { Log } from '../log.ts';
import { findCompanions } from './companions.ts';
import type { FoundFile } from './find-files.ts';
import { expandArchive } from './find-inputs.ts';

/** The archives in a watched folder, each listed once for each revision. Removed ones are forgotten. */
export class WatchedArchives {
  readonly #log: Log;
  #byPath = new Map<string, { readonly revision: string; readonly members: readonly FoundFile[] }>();

  constructor(log: Log) {
    this.#log = log;
  }

  /** The listing with each opened archive replaced by its members. */
  expand(files: readonly FoundFile[]): FoundFile[] {
    const before = this.#byPath;
    this.#byPath = new Map();
    const replace = (file: FoundFile): readonly FoundFile[] => {
      const archive = before.get(file.path);
      if (archive?.revision !== file.revision) return [file];
      this.#byPath.set(file.path, archive);
      return archive.members.flatMap(replace);
    };
    const companions = findCompanions(files);
    return files.filter((file) => !companions.has(file)).flatMap(replace);
  }

  /** Lists an archive that has settled, and returns its faults. */
  async open(file: FoundFile): Promise<InputError[]> {
    const { files, errors } = await expandArchive(file, { log: this.#log });
    const members = files.filter(({ path }) => path !== file.path);
    this.#byPath.set(file.path, { revision: file.revision, members });
    return errors;
  }
}
