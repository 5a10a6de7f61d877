import { InputError } from '@echosift/model';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { parseS3 } from './address.ts';
import { checkListingLength, type ListedFile, readPage } from './listing.ts';
import { parseModifiedMs } from './probe.ts';
import { TransientError, withRetries } from './retry.ts';
import type { Query } from './s3-request.ts';

const findChildren = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === name);

const readChild = (element: XmlElement, name: string): string | undefined =>
  findChildren(element, name)[0]?.text;

/** Every object whose key starts with `prefix`, by ListObjectsV2. Names start after the prefix's last slash. */
export async function listS3(address: string, prefix: string): Promise<ListedFile[]> {
  const { bucket } = parseS3(address);
  const listed = new Map<string, ListedFile>();
  const asked = new Set<string>();
  for (let position: Query | undefined = {}; position; ) {
    if (asked.has(JSON.stringify(position))) throw new InputError(address, 'has a listing that never ends');
    asked.add(JSON.stringify(position));
    const page = await readListingPage(address, { 'list-type': '2', prefix, ...position });
    let key = '';
    for (const object of findChildren(page, 'Contents')) {
      key = readChild(object, 'Key') ?? '';
      // A key that ends in a slash stands for a folder.
      if (!key.startsWith(prefix) || key.endsWith('/')) continue;
      const file = {
        path: `s3://${bucket}/${key}`,
        sizeBytes: Number(readChild(object, 'Size')) || 0,
        modifiedMs: parseModifiedMs(readChild(object, 'LastModified')),
        tag: readChild(object, 'ETag')?.replaceAll('"', '') ?? '',
      };
      listed.set(key, { file, name: key.slice(prefix.lastIndexOf('/') + 1) });
    }
    checkListingLength(address, Math.max(listed.size, asked.size));
    position = findNextPosition(page, key);
  }
  return [...listed.values()];
}

/** A server that knows only the first version of the listing gives no token, and takes a marker. */
function findNextPosition(page: XmlElement, lastKey: string): Query | undefined {
  if (readChild(page, 'IsTruncated') !== 'true') return undefined;
  const token = readChild(page, 'NextContinuationToken');
  return token ? { 'continuation-token': token } : { marker: lastKey, 'start-after': lastKey };
}

function readListingPage(address: string, listing: Query): Promise<XmlElement> {
  return withRetries(address, async (signal) => {
    const root = parseRoot(await readPage({ address, listing, signal }));
    if (root?.name === 'ListBucketResult') return root;
    throw new TransientError('the answer is not the listing of a bucket');
  });
}

function parseRoot(text: string): XmlElement | null {
  try {
    return parseXml(text).root;
  } catch {
    return null;
  }
}
