import { InputError } from '@echosift/model';
import { createSource, type OpenSource, openPlainFile } from '../file-source.ts';
import { openIfCached } from './cache.ts';
import { lookUpFile } from './catalogue.ts';
import { isStreamed, STDIN } from './input-path.ts';

/** The bytes of a file, an address or stdin as they are stored. An address is downloaded first. */
export async function openOuterFile(path: string): Promise<OpenSource> {
  if (!isStreamed(path)) return openPlainFile(path);
  const file = lookUpFile(path);
  const content =
    path === STDIN
      ? openIfCached({ key: STDIN, isPinned: true })
      : file && (await (await import('../remote/download.ts')).openDownload(file));
  if (!content) throw new Error('an address or stdin was opened before it was found');
  if (content.sizeBytes > 0) return createSource(path, [], content);
  content.close();
  throw new InputError(path, 'is empty');
}
