// One field along one ray, plain or in the run-length coding of NOAA's Hurricane Research Division (HRD).
import type { ByteCursor } from '@echosift/bytes';
import type { Block } from './blocks.ts';
import { RDAT } from './layout.ts';
import type { Parameter } from './parameter.ts';

/** Stored codes, and the gate at which they start. Gates outside every run have no value. */
export interface Run {
  readonly firstCell: number;
  readonly bytes: Uint8Array;
}

const HAS_CODES = 0x8000;
const END_OF_RAY = 1;

export function readRuns(
  { id, cursor }: Block,
  parameter: Parameter,
  cellCount: number,
  isCompressed: boolean,
): Run[] {
  const codeBytes = parameter.ArrayType.BYTES_PER_ELEMENT;
  cursor.at(id === 'QDAT' ? parameter.qdatDataByte : RDAT.data);
  if (isCompressed && codeBytes === 2) return readHrdRuns(cursor, cellCount);
  const storedCount = Math.floor((cursor.length - cursor.offset) / codeBytes);
  return [{ firstCell: 0, bytes: cursor.bytes(codeBytes * Math.min(storedCount, cellCount)) }];
}

/** Each word counts gates in its low 15 bits. With the top bit set their codes follow; otherwise they are bad. */
function readHrdRuns(cursor: ByteCursor, cellCount: number): Run[] {
  const runs: Run[] = [];
  for (let cell = 0; cell < cellCount && cursor.offset < cursor.length; ) {
    const word = cursor.u16();
    if (word <= END_OF_RAY) break;
    const count = word & ~HAS_CODES;
    if (word & HAS_CODES) {
      if (cell + count > cellCount)
        throw cursor.error(`has compressed gates beyond the ${cellCount} of a ray`);
      runs.push({ firstCell: cell, bytes: cursor.bytes(2 * count) });
    }
    cell += count;
  }
  return runs;
}
