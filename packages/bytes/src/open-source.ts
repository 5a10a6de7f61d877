import { type OpenSource, openPlainFile } from './file-source.ts';

export async function openSource(path: string): Promise<OpenSource> {
  return openPlainFile(path);
}
