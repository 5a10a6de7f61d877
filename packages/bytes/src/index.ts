export { ByteCursor, type ByteOrder } from './cursor.ts';
export { DamageLog } from './damage-log.ts';
export type { OpenSource } from './file-source.ts';
export { type GateRow, loadRows, type RangeAxis, rangeAxesOf } from './gate-rows.ts';
export { medianOf } from './median.ts';
export { openSource } from './open-source.ts';
