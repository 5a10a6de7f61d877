import {
  buildSweepAngles,
  createLazyFields,
  DamageLog,
  type GateRow,
  groupByRangeAxis,
  peek,
} from '@echosift/bytes';
import {
  type Field,
  InputError,
  type Reporter,
  relabelField,
  type Scan,
  type Source,
  type Sweep,
} from '@echosift/core';
import { type Cut, type Header, readHeader } from './header.ts';
import { decodeMoments, UNITS } from './moments.ts';
import { indexRadials, type Moment, type Radial, readRadial } from './radials.ts';

interface OpenFile {
  readonly source: Source;
  readonly header: Header;
  readonly damage: DamageLog;
  readonly report: Reporter;
}

export function openVolume(source: Source, report: Reporter): Scan {
  const header = readHeader(source);
  const damage = new DamageLog(report);
  const byCut = indexRadials(source, header, damage);
  if (byCut.size < header.cuts.length)
    damage.reportLoss(`holds ${byCut.size} of the ${header.cuts.length} cuts of its task`);
  const { first, all } = peek(readSweeps(byCut, { source, header, damage, report }));
  if (!first) throw damage.refusal(source.name, 'holds no whole radial with moments');
  return { info: header.info, sweeps: all };
}

function* readSweeps(byCut: ReadonlyMap<number, Radial[]>, file: OpenFile): Generator<Sweep> {
  for (const [number, radials] of byCut) {
    yield* file.damage.attempt('the sweep', () => buildSweeps(number, radials, file)) ?? [];
  }
}

/** One sweep, or two when reflectivity and the Doppler moments differ in gate spacing. */
function buildSweeps(number: number, radials: readonly Radial[], file: OpenFile): Sweep[] {
  const { source, header, damage, report } = file;
  const place = `cut ${number}`;
  const cut = header.cuts[number - 1];
  const { fixedAngleDeg, nyquistMps, prtS } = cut;
  if (cut.logSpacingM === 0) throw new InputError(source.name, 'has no gate spacing', place);
  if (!radials.some(({ closesCut }) => closesCut) && radials.at(-1)?.endByte === source.sizeBytes)
    damage.reportLoss(`${place} is cut short: the file ends after ${radials.length} of its radials`);
  const axes = groupByRangeAxis(
    radials.map((radial) => readRows(radial, cut, file)),
    { file: source.name, place, warn: damage.reportLoss, note: (message) => report.note(message) },
  );
  const { mode } = header;
  const angles = buildSweepAngles(
    radials,
    mode && Math.abs(fixedAngleDeg) <= 360 ? { mode, fixedAngleDeg } : undefined,
  );
  return axes.map((axis) => {
    const { gateCount, firstGateM, gateSpacingM } = axis;
    const fields = withUnits(createLazyFields(axis, 'cinrad'));
    return { geometry: { ...angles, gateCount, firstGateM, gateSpacingM }, nyquistMps, prtS, fields };
  });
}

function readRows({ startByte, endByte }: Radial, cut: Cut, { source, header, damage }: OpenFile): GateRow[] {
  const bytes = source.read(startByte, endByte - startByte);
  const getGateBytes = (moment: Moment): Uint8Array =>
    bytes.subarray(moment.startByte - startByte).subarray(0, moment.dataBytes);
  return decodeMoments(
    readRadial(source, header, startByte, bytes).moments,
    cut,
    getGateBytes,
    damage.reportLoss,
  );
}

function withUnits(fields: ReadonlyMap<string, Field>): Map<string, Field> {
  return new Map(
    [...fields].map(([name, field]) => [
      name,
      name in UNITS ? relabelField(field, { unit: UNITS[name] }) : field,
    ]),
  );
}
