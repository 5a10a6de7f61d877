export { countBytes } from '@echosift/kernels/gates';
export { type GateList, listValueGates, thinEvenly } from './list-gates.ts';
export { markClasses, markValues } from './marks.ts';
export { maskField } from './mask-field.ts';
export { linkRays, NO_RAY, type RayLinks } from './ray-links.ts';
export {
  alignRows,
  knownRowsOf,
  type RayRows,
  readRows,
  rowField,
  rowsOf,
  wholeRows,
} from './ray-rows.ts';
export { type SparseCodes, sparseCodesOf, sparseField } from './sparse-field.ts';
