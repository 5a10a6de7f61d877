import { InputError, type Source } from '@echosift/model';
import type { OpenSource } from '../file-source.ts';
import { INPUT_LIMITS } from '../inputs/limits.ts';

export interface Member {
  readonly sizeBytes: number;
  /** The result takes over `archive`, and closes it when it is closed itself. */
  open(archive: OpenSource, path: string): Promise<OpenSource>;
}

/** A member that is not read, or without `name` a fault of the whole archive. */
export interface ArchiveFault {
  readonly name?: string;
  readonly reason: string;
}

/** The members of one archive, by name. No member is ever written to disk under its name. */
export class ArchiveIndex {
  readonly members = new Map<string, Member>();
  readonly faults: ArchiveFault[] = [];
  readonly #archiveName: string;
  readonly #timesSeen = new Map<string, number>();
  #entryCount = 0;

  constructor({ name }: Source) {
    this.#archiveName = name;
  }

  /** Call it for every entry, also for folders and links. */
  countEntry(): void {
    const limit = INPUT_LIMITS.membersPerArchive;
    if (++this.#entryCount <= limit) return;
    throw new InputError(this.#archiveName, `has more than the limit of ${limit} members: unpack it first`);
  }

  add(storedName: string, member: Member): void {
    const name = normaliseName(storedName);
    // Outputs are named after members, so such a name would lead out of the output folder.
    if (name === undefined) this.refuse(storedName, 'has a name that leads outside the archive');
    else this.members.set(this.#makeUnique(name), member);
  }

  refuse(storedName: string, reason: string): void {
    this.faults.push({ name: storedName, reason });
  }

  /** A second member of one name may be another scan, so `scan.h5` is followed by `scan~2.h5`. */
  #makeUnique(name: string): string {
    let unique = name;
    while (this.members.has(unique)) {
      const count = (this.#timesSeen.get(name) ?? 1) + 1;
      this.#timesSeen.set(name, count);
      unique = name.replace(/(?<=[^/])(\.[A-Za-z]\w*)*$/, (ending) => `~${count}${ending}`);
    }
    return unique;
  }
}

/** A relative path with forward slashes, as tar would unpack it. Undefined when it has `..` or is empty. */
export function normaliseName(storedName: string): string | undefined {
  const parts = storedName.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
  return parts.length === 0 || parts.includes('..') || storedName.includes('\0')
    ? undefined
    : parts.join('/');
}
