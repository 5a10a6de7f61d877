import { execFileSync } from 'node:child_process';
import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { openSite } from '../operations/site.fixture.ts';

const MODIFIED = new Date('2024-06-01T12:00:00.250Z');
const PAGE_LENGTH = 2;

/** A site whose commands see none of this machine's AWS variables, and have a temporary folder of their own. */
export async function openInputSite(scanCount = 0) {
  const site = await openSite(scanCount);
  const env: Record<string, string | undefined> = site.options.env;
  for (const name of Object.keys(env)) if (name.startsWith('AWS_')) delete env[name];
  mkdirSync(site.path('tmp'));
  env.TMPDIR = site.path('tmp');
  return { ...site, env, temporaryFiles: () => readdirSync(site.path('tmp'), { recursive: true }) };
}

/** A server on the loopback address that notes every request, and ends with the test. */
export async function startServer(handle, create = createServer) {
  const requests = [];
  const server = create((request, response) => {
    requests.push({ url: request.url, headers: request.headers });
    handle(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  /** The requests for more than a file's first byte. */
  const downloads = () =>
    requests.filter(({ url, headers }) => headers.range !== 'bytes=0-0' && !url.includes('list-type'));
  return { url: `http://127.0.0.1:${port}`, port, requests, downloads };
}

/** A self-signed certificate for the loopback address. It is also in the site's file `cert`. */
export function createCertificate(site) {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert';
  const names = '-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
  execFileSync('openssl', `${request} ${names}`.split(' '), { cwd: site.path('.'), stdio: 'pipe' });
  return { key: readFileSync(site.path('key')), cert: readFileSync(site.path('cert')) };
}

const etagOf = (bytes) => `"${createHash('md5').update(bytes).digest('hex')}"`;

/** Answers as a file server does. With `maxBytes`, it breaks the connection after that many. */
export function sendFile(request, response, bytes, maxBytes = Number.POSITIVE_INFINITY) {
  const headers = { etag: etagOf(bytes), 'last-modified': MODIFIED.toUTCString() };
  const [, from, to] = /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '') ?? [];
  const body = from ? bytes.subarray(Number(from), to ? Number(to) + 1 : undefined) : bytes;
  if (from) headers['content-range'] = `bytes ${from}-${Number(from) + body.length - 1}/${bytes.length}`;
  response.writeHead(from ? 206 : 200, { ...headers, 'content-length': body.length });
  if (body.length <= maxBytes) response.end(body);
  else response.write(body.subarray(0, maxBytes), () => response.destroy());
}

/** Signature Version 4, worked out here from the request as it arrived. */
function isSignedRightly({ url, headers }, { id, secret, region }) {
  const [, scope, names, signature] =
    new RegExp(
      `Credential=${id}/(\\d+/${region}/s3/aws4_request), ?SignedHeaders=(.+), ?Signature=(.+)`,
    ).exec(headers.authorization ?? '') ?? [];
  if (!scope) return false;
  const [path, query = ''] = url.split('?');
  const lines = names.split(';').map((name) => `${name}:${headers[name]}\n`);
  const request = [
    'GET',
    path,
    query.split('&').sort().join('&'),
    lines.join(''),
    names,
    headers['x-amz-content-sha256'],
  ];
  const digest = createHash('sha256').update(request.join('\n')).digest('hex');
  const text = ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, digest].join('\n');
  const sign = (key, data) => createHmac('sha256', key).update(data).digest();
  return [...scope.split('/'), text].reduce(sign, `AWS4${secret}`).toString('hex') === signature;
}

/** A stand-in for S3 with one bucket, named `radar`, which lists two keys on a page. */
export function startBucket(objects: Record<string, Uint8Array>, keys?) {
  return startServer((request, response) => {
    const refuse = (status, code, headers = {}) =>
      response
        .writeHead(status, headers)
        .end(`<Error><Code>${code}</Code>${JSON.stringify(request.headers)}</Error>`);
    if (keys && !isSignedRightly(request, keys)) {
      return refuse(403, 'SignatureDoesNotMatch', { 'x-amz-bucket-region': keys.region });
    }
    const { pathname, searchParams: query } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/radar') return response.end(listPage(objects, query));
    const bytes = objects[decodeURIComponent(pathname.slice('/radar/'.length))];
    return bytes ? sendFile(request, response, bytes) : refuse(404, 'NoSuchKey');
  });
}

function listPage(objects, query) {
  const keys = Object.keys(objects)
    .filter((key) => key.startsWith(query.get('prefix')))
    .sort();
  const start = Number(query.get('continuation-token')?.slice('a/+='.length) ?? 0);
  const contents = keys.slice(start, start + PAGE_LENGTH).map(
    (key) => `<Contents><Key>${key.replaceAll('&', '&amp;')}</Key><Size>${objects[key].length}</Size>
      <LastModified>${MODIFIED.toISOString()}</LastModified>
      <ETag>${etagOf(objects[key]).replaceAll('"', '&quot;')}</ETag></Contents>`,
  );
  const hasMore = start + PAGE_LENGTH < keys.length;
  const token = hasMore ? `<NextContinuationToken>a/+=${start + PAGE_LENGTH}</NextContinuationToken>` : '';
  return `<?xml version="1.0" encoding="UTF-8"?>
    <ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/">
    <IsTruncated>${hasMore}</IsTruncated>${token}${contents.join('')}</ListBucketResult>`;
}
