import { isAddress } from '@echosift/bytes';

/** Removes the temporary copies of a scan's remote files. An archive stays, as its other members need it. */
export async function releaseDownloads(inputs: readonly string[]): Promise<void> {
  if (!inputs.some(isAddress)) return;
  const { lookUpFile, removeDownload } = await import('@echosift/bytes/streamed');
  for (const path of inputs.filter(isAddress)) {
    const file = lookUpFile(path);
    if (file?.path === path) removeDownload(file);
  }
}
