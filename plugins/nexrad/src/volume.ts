import { basename } from 'node:path';
import { DamageLog, peek } from '@echosift/bytes';
import type { Reporter, Scan, Source, Sweep } from '@echosift/core';
import { type Cut, describeEarlyEnd, describeGaps, groupIntoCuts } from './cuts.ts';
import { type Message, readMessages } from './messages.ts';
import type { Metadata } from './metadata.ts';
import type { Radial } from './radial.ts';
import { readRadials } from './read-radials.ts';
import { buildScanInfo } from './scan-info.ts';
import { buildSweeps, type VolumeContext } from './sweeps.ts';
import { readVolumeHeader } from './volume-header.ts';

/** Opens one file, or the chunks of one volume in their order. Only the first cut is read. */
export function openVolume(sources: readonly Source[], report: Reporter): Scan {
  const file = sources[0].name;
  const header = readVolumeHeader(sources[0]);
  const damage = new DamageLog(report);
  const metadata: Metadata = {};
  const cuts = groupIntoCuts(readRadials(readAllMessages(sources, damage), metadata, damage), file, damage);
  const { first, all } = peek(cuts);
  if (!first) {
    const hint =
      header && metadata.sequence !== undefined
        ? '; if it is the first real-time chunk of a volume, give the others with it'
        : '';
    throw damage.refusal(file, `holds no Level II rays${hint}`);
  }
  if (!header) damage.reportLoss("the volume's first chunk is missing, so fixed angles are measured ones");
  const gapHint = sources.length > 1 || !header ? ': a chunk is missing' : '';
  return {
    info: buildScanInfo(header, metadata, first, report),
    sweeps: readSweeps(all, { file, metadata, damage, report }, gapHint),
  };
}

function* readAllMessages(sources: readonly Source[], damage: DamageLog): Generator<Message> {
  for (const source of sources) {
    yield* readMessages(source, damage, sources.length > 1 ? `${basename(source.name)}, ` : '');
  }
}

function* readSweeps(cuts: Iterable<Cut>, context: VolumeContext, gapHint: string): Generator<Sweep> {
  const { file, damage, report } = context;
  const momentsOfSweeps: string[] = [];
  let last: Radial | undefined;
  for (const cut of cuts) {
    for (const gap of describeGaps(cut, last)) damage.reportLoss(gap + gapHint);
    last = cut.at(-1);
    for (const sweep of buildSweeps(cut, context)) {
      momentsOfSweeps.push([...sweep.fields.keys()].join(' '));
      yield sweep;
    }
  }
  if (momentsOfSweeps.length === 0) throw damage.refusal(file, 'has no moments in any ray');
  const gap = last && describeEarlyEnd(last);
  if (gap) damage.reportLoss(gap + gapHint);
  if (new Set(momentsOfSweeps).size > 1) report.note(describeSplitCuts(momentsOfSweeps));
}

function describeSplitCuts(momentsOfSweeps: readonly string[]): string {
  const kinds = [...new Set(momentsOfSweeps)].map((moments) => {
    const sweeps = momentsOfSweeps.flatMap((each, sweep) => (each === moments ? [sweep] : []));
    return `${moments} in ${sweeps.join(',')}`;
  });
  return `the sweeps differ in their moments: ${kinds.join('; ')}`;
}
