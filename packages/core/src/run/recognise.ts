import { InputError, type Source } from '@echosift/model';
import type { ReaderChoice } from '../pipeline/plan.ts';

export type ChosenReader = ReaderChoice['readers'][number];

const PREVIEW_BYTES = 16;

/** The reader for a file, or undefined when none knows it. */
export async function recognise(
  source: Source,
  { readers, byContent }: ReaderChoice,
): Promise<ChosenReader | undefined> {
  if (!byContent) return readers[0];
  for (const reader of readers) {
    if (await reader.plugin.recognises(source)) return reader;
  }
  return undefined;
}

export function createUnknownFormatError(source: Source, { readers }: ReaderChoice): InputError {
  const start = Buffer.from(source.read(0, PREVIEW_BYTES))
    .toString('latin1')
    .replace(/[^ -~]/g, '.');
  const found =
    readers.map(({ plugin }) => plugin.describeForeign?.(source)).find(Boolean) ??
    `${source.sizeBytes} bytes that start with "${start}"`;
  const formats = readers.map(({ plugin }) => plugin.name.replace(/^read\//, '')).sort();
  return new InputError(
    source.name,
    `is not radar data in a known format: wanted ${formats.join(', ')}; found ${found}`,
  );
}
