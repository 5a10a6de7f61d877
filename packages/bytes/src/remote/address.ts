// An address is split from its secrets as soon as it is given. Only the part without them is passed on.
import { InputError } from '@echosift/model';
import { digestText, SESSION } from '../inputs/session.ts';

export interface S3Location {
  readonly bucket: string;
  readonly key: string;
}

/** The parameters of a signed query. They differ from one signing to the next, while the file stays the same. */
const SIGNING_PARAMETER =
  /^(x-amz-|x-goog-|(s[etpvrs]|spr|srt|sk\w+|key|policy|expires|key-pair-id)$)|sig(nature)?$|token|secret|passw|auth|credential|access.?(key|id)|api.?key/i;

export const isS3 = (address: string): boolean => address.startsWith('s3://');

/** Any text that starts like an address, without what may be a password or a query. It need not be valid. */
export function redactAddress(text: string): string {
  return text.replace(/(:\/\/).*@/s, '$1').replace(/[?#].*/s, '');
}

/**
 * Returns the address as logs, receipts and jobs show it, and keeps its secrets for the requests of this
 * process. A query that chooses the file is shown as a digest, such as `https://host/get?1f0c22ab`.
 */
export function registerAddress(text: string): string {
  const refuse = (reason: string): InputError => new InputError(redactAddress(text), reason);
  if (/^s3:/i.test(text)) {
    const address = `s3${text.slice(2)}`;
    if (/^s3:\/\/[\w.-]+(\/|$)/.test(address) && !/[?&]X-Amz-/i.test(address)) return address;
    throw refuse('is not a valid address: write s3://bucket/key, and give any keys in the AWS variables');
  }
  if (!/^https?:/i.test(text))
    throw refuse('is not an input: an address starts with http://, https:// or s3://');
  if (!URL.canParse(text)) {
    throw refuse('is not a valid address. In a password, write / ? # % as %2F %3F %23 %25');
  }
  const { origin, pathname, search, searchParams, username, password } = new URL(text);
  const choosing = [...searchParams].filter(([name]) => !SIGNING_PARAMETER.test(name));
  const digest = choosing.length > 0 ? `?${digestText(JSON.stringify(choosing)).slice(0, 16)}` : '';
  const address = origin + pathname + digest;
  if (search) SESSION.queries.set(address, search);
  if (username || password) SESSION.logins.set(origin + pathname, decodePath(`${username}:${password}`));
  return address;
}

/** Whether it was given with a query, without which it cannot be fetched. */
export const hasQuery = (address: string): boolean => SESSION.queries.has(address);

export function toHttpUrl(address: string): URL {
  return Object.assign(new URL(address), { search: SESSION.queries.get(address) ?? '' });
}

/** `user:password`, if they were given with this address or with one above it. */
export function findLogin(address: string): string | undefined {
  const [path] = address.split('?');
  return SESSION.logins.get(path) ?? [...SESSION.logins].find(([prefix]) => liesBelow(path, prefix))?.[1];
}

/** A server may repeat the query when it redirects, and its secret part is not for another host. */
export function removeSecrets(target: URL, first: URL): void {
  const secrets = new Set(
    [...first.searchParams].flatMap(([name, value]) =>
      SIGNING_PARAMETER.test(name) ? `${name}=${value}` : [],
    ),
  );
  const isSecret = (pair: string): boolean =>
    [...new URLSearchParams(pair)].some(([name, value]) => secrets.has(`${name}=${value}`));
  const pairs = target.search.slice(1).split('&');
  // A query with a signature of its own was made for the target, and is useless once it is changed.
  const isSignedAnew = pairs.some((pair) => /^[^=]*sig(nature)?=/i.test(pair) && !isSecret(pair));
  if (!isSignedAnew) target.search = pairs.filter((pair) => !isSecret(pair)).join('&');
}

export function parseS3(address: string): S3Location {
  const [bucket, ...parts] = address.slice('s3://'.length).split('/');
  return { bucket, key: parts.join('/') };
}

/** Whether it is `prefix` or lies below it, by whole parts of the path and with no way back up. */
export function liesBelow(address: string, prefix: string): boolean {
  const folder = prefix.endsWith('/') ? prefix : `${prefix}/`;
  return `${address}/`.startsWith(folder) && !/(^|[/\\])\.\.([/\\;]|$)/.test(decodePath(address));
}

/** Undoes percent-encoding. Bytes that are not UTF-8 become U+FFFD. */
export function decodePath(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
