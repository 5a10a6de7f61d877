export { Attributes } from './attributes.ts';
export {
  type Container,
  elementCount,
  type Group,
  type NumberArray,
  numberedMembers,
  type Variable,
} from './container.ts';
export { copyAttributes, copyVariable } from './copy-metadata.ts';
export { describeContainer } from './describe.ts';
export { containerMatches, openContainer } from './open.ts';
export { type Coding, readFieldMeta, toStoredGates } from './stored-gates.ts';
