import { InputError } from '@echosift/model';

const MAX_WARNINGS = 12;

interface Report {
  warn(message: string): void;
  damage?(message: string): void;
}

/** Reports what a reader has to skip. A badly damaged file gets a few warnings, not one for each ray. */
export class DamageLog {
  readonly #losses = new Set<string>();
  readonly #remarks = new Set<string>();
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Warns that measurements are lost. The scan then counts as damaged, and `--strict` fails it. */
  readonly reportLoss = (message: string): void => {
    const text = admitMessage(this.#losses, message, 'there is more damage than is listed here');
    if (text === undefined) return;
    if (this.#report.damage) this.#report.damage(text);
    else this.#report.warn(text);
  };

  /** Warns of something odd in a file that is whole. */
  readonly remark = (message: string): void => {
    const text = admitMessage(this.#remarks, message, 'there are more warnings than are listed here');
    if (text !== undefined) this.#report.warn(text);
  };

  /**
   * Returns the result of `read`. If the input is bad, it warns that `what` is left out, and returns undefined.
   */
  attempt<Result>(what: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.reportLoss(
        `${error.place === undefined ? '' : `${error.place}: `}${what} is left out, because it ${error.reason}`,
      );
      return undefined;
    }
  }

  /**
   * Yields the sweep that `read` makes of each part, and skips the damaged ones. It throws if none can be read.
   */
  *readSweeps<Part, Sweep>(
    file: string,
    parts: Iterable<Part>,
    read: (part: Part) => Sweep,
  ): Generator<Sweep> {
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
    const [first] = [...this.#losses, ...this.#remarks];
    return new InputError(file, first ? `${reason} (${first})` : reason);
  }
}

/** The text to report for a message: none for a repeat, and `overflow` once when there are too many. */
function admitMessage(reported: Set<string>, message: string, overflow: string): string | undefined {
  if (reported.size > MAX_WARNINGS || reported.has(message)) return undefined;
  return reported.add(message).size > MAX_WARNINGS ? overflow : message;
}
