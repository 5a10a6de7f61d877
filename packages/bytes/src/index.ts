export { buildSweepAngles } from './antenna.ts';
export { ByteCursor, type ByteOrder } from './cursor.ts';
export { DamageLog } from './damage-log.ts';
export { signedElevationDeg } from './elevation.ts';
export { decodeFileName, nativePath, readableName } from './file-names.ts';
export type { OpenSource } from './file-source.ts';
export { identifyForeignFormat } from './foreign-formats.ts';
export { createLazyFields, type GateRow, groupByRangeAxis, type RangeAxis } from './gate-rows.ts';
export { calendarTimeMs, readWords } from './header-time.ts';
export { DownloadError, UnexpectedArchiveError } from './inputs/errors.ts';
export {
  absoluteInput,
  findOuterPath,
  type InputStats,
  isAddress,
  isPlainFile,
  isStdin,
  isStreamed,
  statInput,
} from './inputs/input-path.ts';
export { withMemoryFiles } from './inputs/memory-files.ts';
export { stopTransfers } from './inputs/session.ts';
export { inspectFileStart, openSource } from './open-source.ts';
export { peek } from './peek.ts';
export { buildRayGeometry, findMedian } from './per-ray.ts';
export { describePrfs } from './pulsing.ts';
export { createSite, middleAzimuthDeg, parseTimeMs, positive, wavelengthInMetres } from './stated.ts';
export { groupSweepFiles, joinSweepFiles, type SweepFile, type SweepFilePart } from './sweep-files.ts';
