export { fitsAttribute, MAX_ATTRIBUTE_BYTES, toMetadataValue } from './attributes.ts';
export { agree, carriedMetadata, hasSameRays, isSameValue, numberOf, numbersOf, textOf } from './carried.ts';
export { ChunkedArray, chunkRowsFor } from './chunked-array.ts';
export { isOwnAttribute, metaAttributes, provenanceAttributes } from './conventions.ts';
export { Hdf5Writer } from './file.ts';
export type { AttributeData, AttributesData, DatasetData, GroupData, Numbers } from './tree-data.ts';
