// node:http and not fetch, which decodes a Content-Encoding and so hides whether the whole file has come.
import { get as httpGet, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import { InputError } from '@echosift/model';
import { findLogin, isS3, removeSecrets, toHttpUrl } from './address.ts';
import { checkAllowed } from './allowed.ts';
import { TransientError } from './retry.ts';
import { hasS3Keys, learnRegion, type PreparedRequest, prepareS3Request, type Query } from './s3-request.ts';

export interface Request {
  readonly address: string;
  readonly signal: AbortSignal;
  readonly headers?: Readonly<Record<string, string>>;
  /** Asks about the bucket of an s3:// address, and not for an object. */
  readonly listing?: Query;
}

export interface Reply {
  readonly response: IncomingMessage;
  /** Where the redirects ended, without a query. */
  readonly finalAddress: string;
}

/** The server answered, and will not give the file. */
export class RefusedRequestError extends InputError {}

const SILENCE_MS = 30_000;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const TRANSIENT_STATUSES = [408, 429, 500, 502, 503, 504];
const MAX_ERROR_BYTES = 1 << 16;
export const STATUS = { whole: 200, partial: 206, rangeNotSatisfiable: 416 } as const;

/** One try of a GET, with its redirects. The reply has one of the statuses in `STATUS`. */
export async function sendRequest(request: Request, mayChangeRegion = true): Promise<Reply> {
  const { address, signal } = request;
  checkAllowed(address);
  const first = await prepareRequest(request);
  let { url } = first;
  for (let redirects = 0; ; redirects++) {
    // A signature for S3 covers the path, so it is of no use after any redirect.
    const isTrusted = isS3(address) ? redirects === 0 : url.origin === first.url.origin;
    const response = await get(url, { ...request.headers, ...(isTrusted && first.headers) }, signal);
    const { statusCode = 0, headers } = response;
    if (Object.values<number>(STATUS).includes(statusCode)) {
      return { response, finalAddress: url.origin + url.pathname };
    }
    const isRedirect = REDIRECTS.includes(statusCode) && headers.location !== undefined;
    const isOtherRegion =
      isS3(address) && mayChangeRegion && learnRegion(address, headers['x-amz-bucket-region']);
    if (!isRedirect && !isOtherRegion) throw await describeRefusal(address, response);
    response.destroy();
    if (isOtherRegion) return sendRequest(request, false);
    if (redirects === MAX_REDIRECTS)
      throw new InputError(address, `is redirected more than ${MAX_REDIRECTS} times`);
    url = followRedirect(address, url, headers.location ?? '');
    if (url.origin !== first.url.origin) removeSecrets(url, first.url);
  }
}

async function prepareRequest({ address, listing }: Request): Promise<PreparedRequest> {
  if (isS3(address)) return prepareS3Request(address, listing);
  const login = findLogin(address);
  const headers: Record<string, string> = {};
  if (login) headers.authorization = `Basic ${Buffer.from(login).toString('base64')}`;
  return { url: toHttpUrl(address), headers };
}

function followRedirect(address: string, from: URL, location: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!url || (url.protocol !== 'https:' && url.protocol !== from.protocol)) {
    const wanted = from.protocol === 'https:' ? 'https://' : 'http:// or https://';
    throw new InputError(address, `is redirected to an address that is not ${wanted}`);
  }
  checkAllowed(address, url.origin + url.pathname);
  return Object.assign(url, { username: '', password: '' });
}

function get(
  url: URL,
  headers: Readonly<Record<string, string>>,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = { headers: { 'user-agent': 'echosift', ...headers }, signal, timeout: SILENCE_MS };
    const request = (url.protocol === 'https:' ? httpsGet : httpGet)(url, options, resolve);
    request.on('timeout', () => request.destroy(Object.assign(new Error('silence'), { code: 'ETIMEDOUT' })));
    request.on('error', (error) => reject(TransientError.fromNetworkError(error)));
  });
}

/** The body, in pieces. A connection that breaks is a `TransientError`. */
export async function* readBody(response: IncomingMessage): AsyncGenerator<Buffer> {
  try {
    yield* response;
  } catch (error) {
    throw TransientError.fromNetworkError(error);
  }
}

/** The start of the body. The rest is not downloaded. */
export async function readBodyStart(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let sizeBytes = 0;
  for await (const piece of readBody(response)) {
    pieces.push(piece);
    sizeBytes += piece.length;
    if (sizeBytes > maxBytes) break;
  }
  return Buffer.concat(pieces).subarray(0, maxBytes);
}

/** Of the body it quotes S3's error code alone, as the rest may repeat the request's secrets. */
async function describeRefusal(address: string, response: IncomingMessage): Promise<Error> {
  const status = response.statusCode ?? 0;
  const body = await readBodyStart(response, MAX_ERROR_BYTES).catch(() => '');
  const code = /<Code>((?:[A-Z][a-z]+){1,8})<\/Code>/.exec(body.toString())?.[1];
  const answer = `HTTP ${status}${code ? `, ${code}` : ''}`;
  if (TRANSIENT_STATUSES.includes(status)) return new TransientError(`the server answered ${answer}`);
  if (status === 404 || status === 410) return new RefusedRequestError(address, `does not exist (${answer})`);
  if (status !== 401 && status !== 403) return new RefusedRequestError(address, `is refused (${answer})`);
  const advice = hasS3Keys()
    ? '. Check the AWS variables; a public bucket needs none'
    : '. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY if the bucket is not public';
  return new RefusedRequestError(address, `may not be read (${answer})${isS3(address) ? advice : ''}`);
}
