import { InputError } from '@echosift/model';

/** Far above real use. They keep a wrong archive or server from filling the disk or the memory. */
export const INPUT_LIMITS = {
  /** Of one download, of stdin, and of a compressed archive once it is inflated. */
  transferBytes: 16 * 2 ** 30,
  /** How many times its own size a compressed archive may inflate to, once it is past the limit for one file. */
  archiveRatio: 100,
  membersPerArchive: 200_000,
  archiveDepth: 3,
  filesPerListing: 1_000_000,
  listingPageBytes: 32 << 20,
} as const;

export function checkTransferSize(path: string, sizeBytes: number): void {
  if (sizeBytes <= INPUT_LIMITS.transferBytes) return;
  const limit = `${INPUT_LIMITS.transferBytes / 2 ** 30} GiB`;
  throw new InputError(path, `is larger than the limit of ${limit}: save it to a file first`);
}
