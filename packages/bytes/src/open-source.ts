import { InputError, type Source } from '@echosift/model';
import { type OpenSource, openPlainFile } from './file-source.ts';
import { wrappingOf } from './wrappings.ts';

const MAX_LAYERS = 3;
const START_BYTES = 4 << 20;

/** Opens a file and removes any gzip or bzip2 wrapping. Throws `InputError` when trying again cannot help. */
export async function openSource(path: string): Promise<OpenSource> {
  return (await unwrap(path, Number.POSITIVE_INFINITY)).source;
}

/**
 * Asks a question that the start of a file can usually answer. A large compressed file is shown as its
 * first few megabytes, and is inflated in full only if `ask` reads to their end, fails or has no answer.
 */
export async function askOfStart<Answer>(
  path: string,
  ask: (source: Source) => Promise<Answer | undefined>,
): Promise<Answer | undefined> {
  const { source, isWhole } = await unwrap(path, START_BYTES);
  try {
    if (isWhole) return await ask(source);
    const answer = await askWithin(source, ask);
    if (answer !== undefined) return answer;
  } finally {
    source.close();
  }
  const whole = await openSource(path);
  return ask(whole).finally(() => whole.close());
}

async function askWithin<Answer>(
  start: Source,
  ask: (source: Source) => Promise<Answer>,
): Promise<Answer | undefined> {
  let wantsMore = false;
  const refuse = (): never => {
    wantsMore = true;
    throw new InputError(start.name, 'is not inflated this far');
  };
  const has = (offsetBytes: number, lengthBytes: number): boolean =>
    offsetBytes + lengthBytes < start.sizeBytes;
  const answer = await ask({
    name: start.name,
    sizeBytes: start.sizeBytes,
    read: (at, lengthBytes) => (has(at, lengthBytes) ? start.read(at, lengthBytes) : refuse()),
    readInto: (at, target) => (has(at, target.length) ? start.readInto(at, target) : refuse()),
    localPath: refuse,
  }).catch(() => undefined);
  return wantsMore ? undefined : answer;
}

async function unwrap(path: string, enoughBytes: number): Promise<{ source: OpenSource; isWhole: boolean }> {
  let source = openPlainFile(path);
  let isWhole = true;
  try {
    for (let layers = 0; ; layers++) {
      const wrapping = wrappingOf(source);
      if (!wrapping) return { source, isWhole };
      if (layers === MAX_LAYERS) {
        throw new InputError(path, `is compressed more than the limit of ${MAX_LAYERS} times over`);
      }
      const { inflate } = await import('./inflate.ts');
      const wrapped = source;
      source = await inflate(wrapped, wrapping, enoughBytes);
      isWhole &&= source.sizeBytes <= enoughBytes;
      wrapped.close();
    }
  } catch (error) {
    source.close();
    throw error;
  }
}
