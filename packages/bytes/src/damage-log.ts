import { InputError } from '@echosift/model';

const MAX_WARNINGS = 12;

/** What a reader skips. A badly damaged file gets a few warnings, not one for each ray. */
export class DamageLog {
  readonly #said = new Set<string>();
  readonly #say: (message: string) => void;

  constructor(report: { warn(message: string): void }) {
    this.#say = (message) => report.warn(message);
  }

  readonly warn = (message: string): void => {
    if (this.#said.size > MAX_WARNINGS || this.#said.has(message)) return;
    this.#say(this.#said.size < MAX_WARNINGS ? message : 'there is more damage than is listed here');
    this.#said.add(message);
  };

  /** The result of `read`, or undefined and a warning when the input is bad. `what` is the thing lost. */
  attempt<Result>(what: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(
        `${error.place === undefined ? '' : `${error.place}: `}${what} is left out, because it ${error.reason}`,
      );
      return undefined;
    }
  }

  /** The sweeps that can be read, of those that `read` makes of each part. Throws when none can. */
  *sweepsOf<Part, Sweep>(file: string, parts: Iterable<Part>, read: (part: Part) => Sweep): Generator<Sweep> {
    let count = 0;
    for (const part of parts) {
      const sweep = this.attempt('a sweep', () => read(part));
      if (sweep === undefined) continue;
      count++;
      yield sweep;
    }
    if (count === 0) throw this.refusal(file, 'has no sweep that can be read');
  }

  /** The error for a file of which nothing could be read. */
  refusal(file: string, reason: string): InputError {
    const [first] = this.#said;
    return new InputError(file, first ? `${reason} (${first})` : reason);
  }
}
