import type { Source } from '@echosift/model';
import { parseContainer } from './open.ts';

const MAX_NAMES = 12;
const MAX_NAME_LENGTH = 40;

/** Layouts that no reader takes, by members of the root. */
const FOREIGN_LAYOUTS: Readonly<Record<string, readonly string[]>> = {
  "KNMI's own layout": ['overview', 'radar1'],
};

/** What an HDF5 or NetCDF file holds, for a reader's `describeForeign`. Undefined for other files. */
export function describeContainer(source: Source): string | undefined {
  const container = parseContainer(source);
  if (!container) return undefined;
  const names = container.root.names();
  const [layout] =
    Object.entries(FOREIGN_LAYOUTS).find(([, marks]) => marks.every((mark) => names.includes(mark))) ?? [];
  const shown = names
    .slice(0, MAX_NAMES)
    .map((name) => name.slice(0, MAX_NAME_LENGTH).replace(/[^ -~]/g, '.'));
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '';
  const kind = container.format === 'HDF5' ? 'an HDF5 or NetCDF-4 file' : 'a NetCDF-3 file';
  return `${kind}${layout ? ` in ${layout}` : ''} that holds ${shown.join(', ') || 'nothing'}${more}`;
}
