/** A file that cannot be used as it is. Trying again will not help. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly file: string;
  /** What was wanted and what was found. */
  readonly reason: string;
  /** Where in the file, such as `byte 4096` or `/dataset2/where`. */
  readonly place: string | undefined;

  constructor(file: string, reason: string, place?: string) {
    super(`${file}: ${place === undefined ? '' : `${place}: `}${reason}`);
    this.file = file;
    this.reason = reason;
    this.place = place;
  }
}
