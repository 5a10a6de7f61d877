import { InputError } from '@echosift/model';
import type { StreamedFile } from '../inputs/catalogue.ts';
import { INPUT_LIMITS } from '../inputs/limits.ts';
import { type Request, readBodyStart, sendRequest } from './request.ts';

export interface ListedFile {
  readonly file: StreamedFile;
  /** Its path below the folder or prefix that was given, as the server spells it. */
  readonly name: string;
}

/** One try at one page of a listing. */
export async function readPage(request: Request): Promise<string> {
  const limitBytes = INPUT_LIMITS.listingPageBytes;
  const bytes = await readBodyStart((await sendRequest(request)).response, limitBytes);
  if (bytes.length < limitBytes) return bytes.toString();
  throw new InputError(request.address, `has a page of listing above the limit of ${limitBytes >> 20} MiB`);
}

export function checkListingLength(address: string, length: number): void {
  const limit = INPUT_LIMITS.filesPerListing;
  if (length <= limit) return;
  throw new InputError(address, `holds more than the limit of ${limit} files: give a longer prefix`);
}
