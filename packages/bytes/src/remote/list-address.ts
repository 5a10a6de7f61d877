import { decodePath, hasQuery, isS3, parseS3 } from './address.ts';
import { listHttp } from './list-http.ts';
import { listS3 } from './list-s3.ts';
import type { ListedFile } from './listing.ts';
import { probeAddress } from './probe.ts';
import { RefusedRequestError } from './request.ts';

export interface AddressListing {
  readonly files: readonly ListedFile[];
  /** Whether the address named one file, and not a folder or a prefix. */
  readonly isOneFile: boolean;
  /** Files that an index page names and the server does not give. */
  readonly failures: readonly { readonly path: string; readonly error: Error }[];
}

const PROBES_AT_ONCE = 8;

/** The files at an address that `registerAddress` has returned. Few of their bytes are downloaded. */
export function listAddress(address: string): Promise<AddressListing> {
  return isS3(address) ? listS3Address(address) : listHttpAddress(address);
}

/** The key is taken as an object, then as a folder, then as the start of keys, so that `KLBB` leaves out `KLBB2/`. */
async function listS3Address(address: string): Promise<AddressListing> {
  const { key } = parseS3(address);
  const toListing = (files: ListedFile[]): AddressListing => ({ files, isOneFile: false, failures: [] });
  if (key === '' || key.endsWith('/')) return toListing(await listS3(address, key));
  try {
    const { file } = await probeAddress(address);
    return { files: [{ file, name: key.slice(key.lastIndexOf('/') + 1) }], isOneFile: true, failures: [] };
  } catch (error) {
    if (!(error instanceof RefusedRequestError)) throw error;
    for (const prefix of [`${key}/`, key]) {
      const files = await listS3(address, prefix).catch((listError: unknown) => {
        throw listError instanceof RefusedRequestError ? error : listError;
      });
      if (files.length > 0) return toListing(files);
    }
    throw error;
  }
}

async function listHttpAddress(address: string): Promise<AddressListing> {
  if (address.endsWith('/') && !hasQuery(address)) return listHttpFolder(address);
  const { file, isFolder } = await probeAddress(address);
  if (isFolder) return listHttpFolder(`${address}/`);
  const { pathname, hostname } = new URL(address);
  const name = decodePath(pathname).split(/[/\\]/).findLast(Boolean) ?? hostname;
  return { files: [{ file, name }], isOneFile: true, failures: [] };
}

async function listHttpFolder(folder: string): Promise<AddressListing> {
  const paths = await listHttp(folder);
  const files: ListedFile[] = [];
  const failures: { path: string; error: Error }[] = [];
  for (let start = 0; start < paths.length; start += PROBES_AT_ONCE) {
    const group = paths.slice(start, start + PROBES_AT_ONCE);
    for (const [index, result] of (await Promise.allSettled(group.map(probeAddress))).entries()) {
      const path = group[index];
      if (result.status === 'rejected') failures.push({ path, error: result.reason });
      else if (!result.value.isFolder) {
        files.push({ file: result.value.file, name: decodePath(path.slice(folder.length)) });
      }
    }
  }
  return { files, isOneFile: false, failures };
}
