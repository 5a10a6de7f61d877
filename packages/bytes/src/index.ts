export { ByteCursor, type ByteOrder } from './cursor.ts';
export type { OpenSource } from './file-source.ts';
export { openSource } from './open-source.ts';
