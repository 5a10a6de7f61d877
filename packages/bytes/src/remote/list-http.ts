import { InputError } from '@echosift/model';
import { decodePath, liesBelow, toHttpUrl } from './address.ts';
import { checkListingLength, readPage } from './listing.ts';
import { withRetries } from './retry.ts';

const LINK = /<a\s[^<>]*?\bhref\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;
const MAX_DEPTH = 8;

/** The files that a web server's index page links to below itself, and those of the folders that it links to. */
export async function listHttp(folder: string): Promise<string[]> {
  const files: string[] = [];
  const seen = new Set([folder]);
  const visit = async (address: string, depth: number): Promise<void> => {
    if (depth > MAX_DEPTH) throw new InputError(folder, `has folders deeper than the limit of ${MAX_DEPTH}`);
    const page = await withRetries(address, (signal) => readPage({ address, signal }));
    for (const link of findLinks(page, address)) {
      if (seen.has(link) || decodePath(link.slice(address.length)).startsWith('.')) continue;
      seen.add(link);
      checkListingLength(folder, seen.size);
      if (link.endsWith('/')) await visit(link, depth + 1);
      else files.push(link);
    }
  };
  await visit(folder, 0);
  return files;
}

/** Links with a query only sort the page. */
function findLinks(page: string, folder: string): string[] {
  const base = toHttpUrl(folder).href;
  return [...page.matchAll(LINK)]
    .map(([, ...quoted]) => quoted.join('').replaceAll('&amp;', '&'))
    .flatMap((href) => (URL.canParse(href, base) ? [new URL(href, base)] : []))
    .flatMap(({ origin, pathname, search }) => (search ? [] : [origin + pathname]))
    .filter((link) => link.length > folder.length && liesBelow(link, folder))
    .sort();
}
