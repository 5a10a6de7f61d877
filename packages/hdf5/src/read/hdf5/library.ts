import type { Source } from '@echosift/model';

type H5wasm = typeof import('h5wasm/node').default;

/** Some rows of a dataset, which libhdf5 gives in little-endian order whatever the file's is. No handle outlives the call. */
export type RowReader = (source: Source, path: string, firstRow: number, rowCount: number) => Uint8Array;

export async function loadLibrary(): Promise<RowReader> {
  const { default: h5wasm } = await import('h5wasm/node');
  const library = await h5wasm.ready;
  return (...wanted) => readRows(h5wasm, library, ...wanted);
}

function readRows(
  h5wasm: H5wasm,
  library: Awaited<H5wasm['ready']>,
  source: Source,
  path: string,
  firstRow: number,
  rowCount: number,
): Uint8Array {
  library.activate_throwing_error_handler();
  const file = new h5wasm.File(source.localPath(), 'r');
  try {
    const { shape, size } = new h5wasm.Dataset(file.file_id, path).metadata;
    const counts = (shape ?? []).with(0, rowCount);
    const sizeBytes = counts.reduce((product, count) => product * count, size);
    const pointer = library._malloc(sizeBytes);
    try {
      const starts = counts.map((_, axis) => BigInt(axis === 0 ? firstRow : 0));
      const strides = counts.map(() => 1n);
      library.get_dataset_data(file.file_id, path, counts.map(BigInt), starts, strides, BigInt(pointer));
      return library.HEAPU8.slice(pointer, pointer + sizeBytes);
    } finally {
      library._free(pointer);
    }
  } finally {
    file.close();
  }
}
