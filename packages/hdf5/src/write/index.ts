export { fitsAttribute, MAX_ATTRIBUTE_BYTES, toMetadataValue } from './attributes.ts';
export {
  agree,
  getCarriedMetadata,
  hasSameRays,
  isSameValue,
  toNumber,
  toNumbers,
  toText,
} from './carried.ts';
export { ChunkedArray, chooseChunkRows } from './chunked-array.ts';
export { buildFieldAttributes, buildProvenanceAttributes, isOwnAttribute } from './conventions.ts';
export { Hdf5Writer } from './file.ts';
export type { AttributeData, AttributesData, DatasetData, GroupData, Numbers } from './tree-data.ts';
