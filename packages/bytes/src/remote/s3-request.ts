// Credentials come from the environment's variables alone: no file is read and no metadata service is asked.
import { InputError } from '@echosift/model';
import { AwsV4Signer } from 'aws4fetch';
import { parseS3 } from './address.ts';

export type Query = Readonly<Record<string, string>>;

export interface PreparedRequest {
  readonly url: URL;
  /** They hold credentials, and go to the host of `url` only. */
  readonly headers: Readonly<Record<string, string>>;
}

const DEFAULT_REGION = 'us-east-1';
const REGION_NAME = /^[a-z\d-]+$/i;

const regionsByBucket = new Map<string, string>();

/** A signature covers the path and query as RFC 3986 encodes them, which is stricter than JavaScript. */
const encode = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

function findRegion(bucket: string): string {
  const { AWS_REGION, AWS_DEFAULT_REGION } = process.env;
  return regionsByBucket.get(bucket) ?? (AWS_REGION || AWS_DEFAULT_REGION || DEFAULT_REGION);
}

/**
 * Records the region that a refusal names. It returns true if the region is new, so that another try may
 * succeed.
 */
export function learnRegion(address: string, region: unknown): boolean {
  const { bucket } = parseS3(address);
  if (typeof region !== 'string' || !REGION_NAME.test(region) || region === findRegion(bucket)) return false;
  regionsByBucket.set(bucket, region);
  return true;
}

/** The URL of an object, or with `listing` that of a query about its bucket. */
export function toS3Url(address: string, listing?: Query): URL {
  const { bucket, key } = parseS3(address);
  const parts = listing ? [] : key.split('/');
  if ([bucket, ...parts].some((part) => part === '.' || part === '..')) {
    throw new InputError(address, 'has "." or ".." in its path, which cannot be requested');
  }
  const url = findBucketUrl(address, bucket);
  url.pathname = [url.pathname.replace(/\/+$/, ''), ...parts.map(encode)].join('/');
  url.search = Object.entries(listing ?? {})
    .map(([name, value]) => `${name}=${encode(value)}`)
    .join('&');
  return url;
}

function findBucketUrl(address: string, bucket: string): URL {
  const endpoint = process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL;
  if (endpoint) {
    if (!/^https?:\/\//i.test(endpoint) || !URL.canParse(endpoint)) {
      throw new InputError(
        address,
        'AWS_ENDPOINT_URL_S3 or AWS_ENDPOINT_URL must be an http:// or https:// URL',
      );
    }
    const { origin, pathname } = new URL(endpoint);
    return new URL(`${origin}${pathname.replace(/\/+$/, '')}/${bucket}`);
  }
  const region = findRegion(bucket);
  if (!REGION_NAME.test(region)) throw new InputError(address, 'AWS_REGION is not the name of a region');
  const host = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
  // Amazon's certificate does not cover a bucket's name with a dot in it.
  return new URL(/^[a-z\d-]+$/.test(bucket) ? `https://${bucket}.${host}` : `https://${host}/${bucket}`);
}

export const hasS3Keys = (): boolean => Boolean(process.env.AWS_ACCESS_KEY_ID);

/** Signed with Signature Version 4 when there are keys, and anonymous otherwise. */
export async function prepareS3Request(address: string, listing?: Query): Promise<PreparedRequest> {
  const url = toS3Url(address, listing);
  const [accessKeyId, secretAccessKey, sessionToken] = [
    'ACCESS_KEY_ID',
    'SECRET_ACCESS_KEY',
    'SESSION_TOKEN',
  ].map((name) => process.env[`AWS_${name}`]?.trim() || undefined);
  if (!accessKeyId && !secretAccessKey) return { url, headers: {} };
  if (!accessKeyId || !secretAccessKey) {
    throw new InputError(address, 'set both AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or neither');
  }
  // The error for a header that cannot be sent would quote it.
  if (/[^ -~]/.test(accessKeyId + (sessionToken ?? ''))) {
    throw new InputError(
      address,
      'AWS_ACCESS_KEY_ID or AWS_SESSION_TOKEN holds a character that cannot be sent',
    );
  }
  const region = findRegion(parseS3(address).bucket);
  const signer = new AwsV4Signer({
    url: url.href,
    accessKeyId,
    secretAccessKey,
    sessionToken,
    region,
    service: 's3',
  });
  return { url, headers: Object.fromEntries((await signer.sign()).headers) };
}
