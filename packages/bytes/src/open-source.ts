import { InputError } from '@echosift/model';
import { type OpenSource, openPlainFile } from './file-source.ts';
import { wrappingOf } from './wrappings.ts';

const MOST_LAYERS = 3;

/** Opens a file and removes any gzip or bzip2 wrapping. Throws `InputError` when trying again cannot help. */
export async function openSource(path: string): Promise<OpenSource> {
  let source = openPlainFile(path);
  try {
    for (let layers = 0; ; layers++) {
      const wrapping = wrappingOf(source);
      if (!wrapping) return source;
      if (layers === MOST_LAYERS) {
        throw new InputError(path, `is compressed more than the limit of ${MOST_LAYERS} times over`);
      }
      const { inflate } = await import('./inflate.ts');
      const wrapped = source;
      source = await inflate(wrapped, wrapping);
      wrapped.close();
    }
  } catch (error) {
    source.close();
    throw error;
  }
}
