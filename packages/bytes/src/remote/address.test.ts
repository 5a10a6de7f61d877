import { afterEach, expect, it, vi } from 'vitest';
import { liesBelow, registerAddress } from './address.ts';
import { toS3Url } from './s3-request.ts';

afterEach(() => void vi.unstubAllEnvs());

function setVariables(variables: Record<string, string>) {
  for (const name of ['AWS_ENDPOINT_URL', 'AWS_ENDPOINT_URL_S3', 'AWS_REGION', 'AWS_DEFAULT_REGION']) {
    vi.stubEnv(name, variables[name]);
  }
}

// These URLs are compared as text. Nothing is sent to them.
it.each([
  [{}, 's3://radar/2016/a b+c', 'https://radar.s3.us-east-1.amazonaws.com/2016/a%20b%2Bc'],
  [{ AWS_DEFAULT_REGION: 'eu-north-1' }, 's3://a.b/c', 'https://s3.eu-north-1.amazonaws.com/a.b/c'],
  [
    { AWS_ENDPOINT_URL: 'http://u:p@127.0.0.1:9/s3/' },
    's3://radar/x?#',
    'http://127.0.0.1:9/s3/radar/x%3F%23',
  ],
  [
    { AWS_ENDPOINT_URL: 'http://127.0.0.1:1', AWS_ENDPOINT_URL_S3: 'http://127.0.0.1:2' },
    's3://r/x',
    'http://127.0.0.1:2/r/x',
  ],
])('finds the URL of an object with the variables %j', (variables, address, url) => {
  setVariables(variables);
  expect(toS3Url(address).href).toBe(url);
});

it('names a file the same whatever its signature, and two files of one path differently', () => {
  const signed = (file: string, signature: string) =>
    registerAddress(
      `https://me:secret@127.0.0.1/get?file=${file}&X-Amz-Signature=${signature}&token=${signature}`,
    );
  expect(signed('a', 'secret1')).toBe(signed('a', 'secret2'));
  expect(signed('a', 'secret1')).not.toBe(signed('b', 'secret1'));
  expect(signed('a', 'secret1')).toMatch(/^https:\/\/127.0.0.1\/get\?[\da-f]{16}$/);
});

it.each([
  'redis://:secret@127.0.0.1',
  'ftp://me:secret@127.0.0.1/x?secret',
  'http://me:sec/ret@127.0.0.1/x',
  'http://me:sec?ret@127.0.0.1/x',
  's3://id:sec/ret@radar/x',
  's3://radar/x?X-Amz-Signature=secret',
])('refuses %s without quoting its secret', (text) => {
  expect(() => registerAddress(text)).toThrow(/^(?!.*(sec|ret\b))\w+:\/\/(127.0.0.1|radar)/);
});

it.each([
  ['http://127.0.0.1/data/a', true],
  ['http://127.0.0.1/data', true],
  ['http://127.0.0.1/data-2/a', false],
  ['http://127.0.0.1/data/..%2Fother', false],
  ['http://127.0.0.1:81/data/a', false],
])('judges whether %s lies below /data', (address, expected) => {
  expect(liesBelow(address, 'http://127.0.0.1/data')).toBe(expected);
});
