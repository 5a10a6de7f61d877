import { InputError } from '@echosift/model';

/** An archive was opened as if it were one radar file. */
export class UnexpectedArchiveError extends InputError {}

/** It is not an `InputError`, because the file may be sound: a queue tries the job again later. */
export class DownloadError extends Error {
  override readonly name = 'DownloadError';
  readonly reason: string;

  constructor(address: string, reason: string) {
    super(`${address}: ${reason}`);
    this.reason = reason;
  }
}
