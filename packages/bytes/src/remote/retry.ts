import { setTimeout } from 'node:timers/promises';
import { DownloadError } from '../inputs/errors.ts';
import { withStopSignal } from '../inputs/session.ts';

const MAX_TRIES = 5;
/** Tries that brought new bytes are not counted against `MAX_TRIES`, but they too must end. */
const MAX_TRIES_WITH_PROGRESS = 100;
const FIRST_WAIT_MS = 200;

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^ECONNREFUSED$/, 'nothing listens there'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'no host has that name'],
  [/^(ETIMEDOUT|E(HOST|NET)UNREACH)$/, 'the server does not answer'],
  [/^(ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/, 'the connection broke'],
  [/CERT|SIGNATURE/, "the server's certificate is not trusted; NODE_EXTRA_CA_CERTS can name its authority"],
];

/** A failure of the network or the server that may not recur on another try. */
export class TransientError extends Error {
  /** Only the code is used, as the error itself may quote the request. */
  static fromNetworkError(error: unknown): TransientError {
    const { code = 'no reason given' } = error as NodeJS.ErrnoException;
    const reason = REASONS.find(([pattern]) => pattern.test(code))?.[1];
    return new TransientError(reason ?? `the connection failed (${code})`);
  }
}

/** Repeats `attempt` after each `TransientError`, with waits that double. */
export function withRetries<Result>(
  address: string,
  attempt: (signal: AbortSignal) => Promise<Result>,
  readProgress: () => number = () => 0,
): Promise<Result> {
  return withStopSignal(async (signal) => {
    for (let tries = 1, failures = 0, bestProgress = 0; ; tries++) {
      try {
        return await attempt(signal);
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        failures = readProgress() > bestProgress ? 1 : failures + 1;
        bestProgress = Math.max(bestProgress, readProgress());
        if (failures === MAX_TRIES || tries === MAX_TRIES_WITH_PROGRESS) {
          throw new DownloadError(address, `cannot be fetched after ${tries} tries: ${error.message}`);
        }
        await setTimeout(FIRST_WAIT_MS * 2 ** (failures - 1), undefined, { signal });
      }
    }
  });
}
