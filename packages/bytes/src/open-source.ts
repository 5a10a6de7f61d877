import { InputError, type Source } from '@echosift/model';
import { type OpenSource, openPlainFile } from './file-source.ts';
import { UnexpectedArchiveError } from './inputs/errors.ts';
import { isAddress, isPlainFile } from './inputs/input-path.ts';
import { openMemoryFile } from './inputs/memory-files.ts';
import { detectArchive, detectWrapping } from './wrappings.ts';

const MAX_LAYERS = 3;
const START_BYTES = 4 << 20;

type Ask<Answer> = (source: Source) => Promise<Answer | undefined>;

/**
 * Opens a file, a member of an archive, an address or stdin, and removes any compression. Throws
 * `InputError` when trying again cannot help.
 */
export async function openSource(path: string): Promise<OpenSource> {
  return (await unwrap(await openStored(path), Number.POSITIVE_INFINITY)).source;
}

/**
 * Calls `ask` on the start of a file, which is usually enough to identify it. A large file is downloaded or
 * inflated in full only if `ask` reads past that start, fails or returns undefined.
 */
export async function inspectFileStart<Answer>(path: string, ask: Ask<Answer>): Promise<Answer | undefined> {
  const remoteAnswer = isAddress(path) ? await inspectDownloadedStart(path, ask) : undefined;
  if (remoteAnswer !== undefined) return remoteAnswer;
  const { source, isWhole } = await unwrap(await openStored(path), START_BYTES);
  try {
    if (isWhole) return await ask(source);
    const answer = await inspectWithin(source, source.sizeBytes, ask);
    if (answer !== undefined) return answer;
  } finally {
    source.close();
  }
  const whole = await openSource(path);
  return ask(whole).finally(() => whole.close());
}

async function openStored(path: string): Promise<OpenSource> {
  const inMemory = openMemoryFile(path);
  if (inMemory) return inMemory;
  if (isPlainFile(path)) return openPlainFile(path);
  return (await import('./archives/open-archive.ts')).openStored(path);
}

async function inspectDownloadedStart<Answer>(path: string, ask: Ask<Answer>): Promise<Answer | undefined> {
  const downloaded = await (await import('./remote/download.ts')).downloadStart(path);
  if (!downloaded) return undefined;
  const unwrapped = await unwrap(downloaded.start, START_BYTES).catch(() => undefined);
  if (!unwrapped) return undefined;
  const { source } = unwrapped;
  const sizeBytes = source === downloaded.start ? downloaded.wholeBytes : source.sizeBytes;
  return inspectWithin(source, sizeBytes, ask).finally(() => source.close());
}

/** Shows `start` as a file of `sizeBytes`, and drops the answer if `ask` tried to read to the end of `start`. */
async function inspectWithin<Answer>(
  start: Source,
  sizeBytes: number,
  ask: Ask<Answer>,
): Promise<Answer | undefined> {
  let wantsMore = false;
  const refuse = (): never => {
    wantsMore = true;
    throw new InputError(start.name, 'is not read this far');
  };
  const has = (offsetBytes: number, lengthBytes: number): boolean =>
    offsetBytes + lengthBytes < start.sizeBytes;
  const answer = await ask({
    name: start.name,
    sizeBytes,
    read: (at, lengthBytes) => (has(at, lengthBytes) ? start.read(at, lengthBytes) : refuse()),
    readInto: (at, target) => (has(at, target.length) ? start.readInto(at, target) : refuse()),
    localPath: refuse,
  }).catch(() => undefined);
  return wantsMore ? undefined : answer;
}

/** Takes over `stored`, and closes it when it is no longer needed. */
async function unwrap(
  stored: OpenSource,
  enoughBytes: number,
): Promise<{ source: OpenSource; isWhole: boolean }> {
  let source = stored;
  let isWhole = true;
  try {
    for (let layers = 0, wrapping = detectWrapping(source); wrapping; wrapping = detectWrapping(source)) {
      if (layers++ === MAX_LAYERS) {
        throw new InputError(stored.name, `is compressed more than the limit of ${MAX_LAYERS} times over`);
      }
      const { inflate } = await import('./inflate.ts');
      const wrapped = source;
      source = await inflate(wrapped, wrapping, enoughBytes);
      isWhole &&= source.sizeBytes <= enoughBytes;
      wrapped.close();
    }
    const archive = detectArchive(source);
    if (archive)
      throw new UnexpectedArchiveError(
        stored.name,
        `is a ${archive} archive, not one radar file: unpack it first`,
      );
    return { source, isWhole };
  } catch (error) {
    source.close();
    throw error;
  }
}
