export { ChunkedArray, chunkRowsFor } from './chunked-array.ts';
export { metaAttributes, provenanceAttributes } from './conventions.ts';
export { Hdf5Writer } from './file.ts';
export { MAX_ATTRIBUTE_BYTES } from './objects.ts';
export type { AttributeData, AttributesData, DatasetData, GroupData, Numbers } from './tree-data.ts';
