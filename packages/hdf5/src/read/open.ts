import { InputError, type Source } from '@echosift/model';
import { isClassic, openClassic } from './classic.ts';
import type { Container, Group } from './container.ts';
import { findSuperblock, Hdf5File } from './hdf5/file.ts';
import { prepareRareFilters, Tree } from './hdf5/tree.ts';

// Several readers look at each file in turn. They share one parse, which is freed with the source.
const parsed = new WeakMap<Source, Container | undefined>();

export function parseContainer(source: Source): Container | undefined {
  if (!parsed.has(source)) {
    const start = findSuperblock(source);
    if (start !== undefined) parsed.set(source, new Tree(new Hdf5File(source, start)));
    else parsed.set(source, isClassic(source) ? openClassic(source) : undefined);
  }
  return parsed.get(source);
}

/**
 * For a reader's `recognises`: whether this is an HDF5 or NetCDF file that passes `test`. When it is too
 * damaged to tell, the answer is `ifDamaged`.
 */
export function containerMatches(source: Source, test: (root: Group) => boolean, ifDamaged = false): boolean {
  try {
    const container = parseContainer(source);
    return (
      container !== undefined && (test(container.root) || (ifDamaged && container.truncation !== undefined))
    );
  } catch (error) {
    if (error instanceof InputError) return ifDamaged;
    throw error;
  }
}

/** Opens an HDF5, NetCDF-4 or NetCDF-3 file. There is nothing to close but the source. */
export async function openContainer(source: Source): Promise<Container> {
  const container = parseContainer(source);
  if (!container) throw new InputError(source.name, 'should be HDF5 or NetCDF, but starts as neither does');
  if (container instanceof Tree) await prepareRareFilters(container);
  return container;
}
