import {
  type ByteOrder,
  DamageLog,
  joinSweepFiles,
  peek,
  type SweepFile,
  type SweepFilePart,
} from '@echosift/bytes';
import { InputError, type Reporter, type Scan, type ScanInfo, type Source, type Sweep } from '@echosift/core';
import { detectByteOrder, readBlocks } from './blocks.ts';
import { gatherSweeps } from './gather.ts';
import { findMounting } from './platform.ts';
import { readTimeMs } from './ray.ts';
import { buildSweep } from './sweep.ts';

const SILENT: Reporter = { warn: () => {}, note: () => {} };

export function openFiles(sources: readonly Source[], report: Reporter): Scan {
  return joinSweepFiles(sources, report, (source, damage) => readFile(source, damage, report));
}

/** A moving radar's sweeps stand alone: its volume number may stay the same for a whole flight. */
export function identifyFile(source: Source): SweepFilePart | undefined {
  const damage = new DamageLog(SILENT);
  const [sweep] = gatherSweeps(readBlocks(source, requireByteOrder(source), damage), damage, 1);
  if (!sweep?.rays.length || findMounting(sweep.radar)) return undefined;
  const { radar, volume, number, fixedAngleDeg } = sweep;
  return {
    scanKey: JSON.stringify([radar.name, radar.position, radar.scanMode, volume.number]),
    holds: [`sweep at ${fixedAngleDeg} degrees`],
    position: number,
    startTimeMs: readTimeMs(sweep.rays[0], sweep),
  };
}

function readFile(source: Source, damage: DamageLog, report: Reporter): SweepFile {
  const { first, all } = peek(readSweeps(source, damage, report));
  if (!first) throw damage.refusal(source.name, 'holds no whole ray');
  function* takeSweeps(): Generator<Sweep> {
    for (const { sweep } of all) yield sweep;
  }
  return { info: first.info, sweeps: takeSweeps() };
}

function* readSweeps(
  source: Source,
  damage: DamageLog,
  report: Reporter,
): Generator<{ sweep: Sweep; info: ScanInfo }> {
  const order = requireByteOrder(source);
  for (const stored of gatherSweeps(readBlocks(source, order, damage), damage)) {
    const built = buildSweep(stored, { file: source.name, order, damage, report });
    if (built) yield built;
  }
}

function requireByteOrder(source: Source): ByteOrder {
  const order = detectByteOrder(source);
  if (!order) throw new InputError(source.name, 'does not start with a COMM, SSWB or VOLD block of DORADE');
  return order;
}
