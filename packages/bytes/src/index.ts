export { sweepAngles } from './antenna.ts';
export { ByteCursor, type ByteOrder } from './cursor.ts';
export { DamageLog } from './damage-log.ts';
export type { OpenSource } from './file-source.ts';
export { type GateRow, lazyFieldsOn, type RangeAxis, rangeAxesOf } from './gate-rows.ts';
export { askOfStart, openSource } from './open-source.ts';
export { peek } from './peek.ts';
export { medianOf, rayGeometry } from './per-ray.ts';
export { middleAzimuthDeg, parseTimeMs, positive, siteAt, wavelengthInMetres } from './stated.ts';
