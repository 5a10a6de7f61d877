import type { Source } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';

/** Opens an HDF5, NetCDF-4 or NetCDF-3 file, and gives undefined for any other. There is nothing to close. */
export async function openContainer(source: Source): Promise<Container | undefined> {
  const hdf5 = await import('@echosift/hdf5/read');
  return hdf5.containerMatches(source, () => true, true) ? hdf5.openContainer(source) : undefined;
}
