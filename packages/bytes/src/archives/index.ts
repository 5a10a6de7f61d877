export { INPUT_LIMITS } from '../inputs/limits.ts';
export { normaliseName } from './member.ts';
export { readArchiveIndex } from './open-archive.ts';
