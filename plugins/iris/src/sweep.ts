import { ByteCursor, buildSweepAngles, type DamageLog } from '@echosift/bytes';
import { checkSweepSize, nameFields, type Sweep } from '@echosift/core';
import { EXTENDED_HEADER } from './data-types.ts';
import { findField } from './fields.ts';
import { BIN2_DEG, DATA_HEADER, STRUCTURE_IDS } from './layout.ts';
import { findRays } from './rays.ts';
import type { SweepRecords } from './records.ts';
import { readTimeMs, type Task } from './task.ts';

export function readSweep(
  { place, words }: SweepRecords,
  task: Task,
  file: string,
  damage: DamageLog,
): Sweep {
  const { types, mode, gateCount, firstGateM, gateSpacingM, nyquistMps, prtS, instrument } = task;
  const headers = new ByteCursor(new Uint8Array(words.buffer, 0, words.byteLength), 'little', file, place);
  const bits = types.map((type, column) => readGateBits(headers, column, type));
  const layout = {
    firstWord: (types.length * DATA_HEADER.bytes) / 2,
    raySlots: headers.at(DATA_HEADER.raySlots).u16(),
    startTimeMs: readTimeMs(headers.at(DATA_HEADER.startTime), task.minutesWest) ?? task.info.startTimeMs,
  };
  const { rays, isWhole } = findRays(words, layout, task);
  if (rays.length === 0) throw headers.error('has no whole ray');
  checkSweepSize(file, place, rays.length, gateCount);
  const raysWritten = headers.at(DATA_HEADER.raysWritten).u16();
  if (!isWhole && rays.length !== raysWritten)
    damage.reportLoss(`${place} is cut or damaged: ${rays.length} of its ${raysWritten} rays are read`);

  const found = types.flatMap((type, column) => {
    if (type === EXTENDED_HEADER) return [];
    const rows = rays.map((ray) => ray.rows[column]);
    return findField({ type, bits: bits[column], words, rows }, task, damage.remark) ?? [];
  });
  const fixedAngleDeg = headers.at(DATA_HEADER.fixedAngle).u16() * BIN2_DEG;
  return {
    geometry: {
      ...buildSweepAngles(rays, mode && { mode, fixedAngleDeg }),
      gateCount,
      firstGateM,
      gateSpacingM,
    },
    nyquistMps,
    prtS,
    instrument,
    fields: nameFields(found, 'iris'),
  };
}

function readGateBits(headers: ByteCursor, column: number, type: number): number {
  const start = column * DATA_HEADER.bytes;
  if (headers.at(start).u16() !== STRUCTURE_IDS.ingestDataHeader)
    throw headers.error('does not start with a header for each data type');
  // Older versions leave this word empty.
  const stated = headers.at(start + DATA_HEADER.type).u16() || type;
  if (stated !== type) throw headers.error(`has data type ${stated} where the ingest header lists ${type}`);
  return headers.at(start + DATA_HEADER.bits).u16();
}
