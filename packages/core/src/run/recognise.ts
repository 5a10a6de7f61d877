import { InputError, type Source } from '@echosift/model';
import type { ReaderChoice } from '../pipeline/plan.ts';
import { describeByStart } from './foreign-formats.ts';

export type ChosenReader = ReaderChoice['readers'][number];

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

export function foreignFileError(source: Source, { readers }: ReaderChoice): InputError {
  const found =
    readers.map(({ plugin }) => plugin.describeForeign?.(source)).find(Boolean) ?? describeByStart(source);
  const formats = readers.map(({ plugin }) => plugin.name.replace(/^read\//, '')).sort();
  return new InputError(
    source.name,
    `is not radar data in a known format: wanted ${formats.join(', ')}; found ${found}`,
  );
}
