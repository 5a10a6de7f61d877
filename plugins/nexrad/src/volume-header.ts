import { ByteCursor } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { epochMs, readRadarName } from './radial.ts';
import { hasVolumeHeader, VOLUME_HEADER_BYTES } from './signatures.ts';

export interface VolumeHeader {
  readonly isTdwr: boolean;
  readonly timeMs: number;
  /** Blank in the oldest files. */
  readonly radar?: string;
}

const TDWR_VERSION = 'AR2V0008';
const AT = { version: 0, day: 12, msOfDay: 16, radar: 20 };

/** Undefined for a real-time chunk other than the first. */
export function readVolumeHeader(source: Source): VolumeHeader | undefined {
  if (!hasVolumeHeader(source)) return undefined;
  const header = new ByteCursor(source.read(0, VOLUME_HEADER_BYTES), 'big', source.name, 'volume header');
  return {
    isTdwr: header.at(AT.version).text(8) === TDWR_VERSION,
    timeMs: epochMs(header.at(AT.day).u32(), header.at(AT.msOfDay).u32()),
    radar: readRadarName(header.at(AT.radar)),
  };
}
