import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A request that is answered with this status, and with the message as text. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const MAX_BODY_BYTES = 32 << 20;

/** The page loads only its own script and style, talks only to this server, and tells no one its address. */
export const SAFE_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
} as const;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * Returns the path of a request that may be served. The check of `Host` stops a site whose name has been
 * pointed at this machine, and that of `Origin` stops any other page in the user's browser.
 */
export function admitRequest({ headers, url = '' }: IncomingMessage, port: number, token: string): string {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => (port === 80 ? name : `${name}:${port}`));
  if (!hosts.includes(headers.host ?? '')) throw new Refusal(403, 'This server answers only as 127.0.0.1.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'This server answers only its own page.');
  const [path, query] = url.split('?');
  if (!timingSafeEqual(digest(new URLSearchParams(query).get('token') ?? ''), digest(token)))
    throw new Refusal(401, 'Open the address that "echosift workbench" printed, with its token.');
  return path;
}

export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  for await (const chunk of request) {
    sizeBytes += chunk.length;
    if (sizeBytes > MAX_BODY_BYTES) throw new Refusal(413, `The request is over ${MAX_BODY_BYTES} bytes.`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request is not JSON.');
  }
}
