// CfRadial 2 and FM301: each sweep is a group of its own.
import { DamageLog } from '@echosift/bytes';
import {
  checkSweepSize,
  InputError,
  type Reporter,
  type Scan,
  type ScanPart,
  type SourceMetadata,
  type Sweep,
} from '@echosift/core';
import type { Container, Group } from '@echosift/hdf5/read';
import { readValues } from './coding.ts';
import {
  describeSweep,
  listRaysWithAngles,
  readMetres,
  readRangeAxis,
  readRays,
  readText,
} from './coordinates.ts';
import { fieldNames, listGateVariables, type Reading, readFields } from './fields.ts';
import { identifyPart, readInfo } from './info.ts';
import { MetadataReader, selectRayVariables, selectSweepVariables, type Variables } from './metadata.ts';

export function openVersion2(container: Container, appliesValidRange: boolean, report: Reporter): Scan {
  const { name: file, root, truncation } = container;
  const log = new DamageLog(report);
  if (truncation) log.reportLoss(`the file ${truncation}`);
  const groups = listSweepGroups(container, log);
  const [info] = groups.flatMap((group, index) =>
    index < 2
      ? (log.attempt('a sweep', () =>
          readInfo(container, 'CfRadial 2', group, readRays(file, group, root)),
        ) ?? [])
      : [],
  );
  if (!info) throw log.refusal(file, 'has no sweep that can be read');
  const metadataReader = new MetadataReader('2', report);
  const reading: Reading = {
    file,
    log,
    appliesValidRange,
    isOwnOutput: root.attributes.has('echosift_format'),
    metadataReader,
  };
  const variables = metadataReader.readVariables(
    root,
    groups.map(({ path }) => path.slice(1)),
    groups.length,
  );
  const metadata = metadataReader.describe(root, { variables: variables.others, sweepCount: groups.length });
  return {
    info: { ...info, metadata },
    sweeps: log.readSweeps(file, groups.keys(), (index) =>
      readSweep(reading, root, groups[index], index, metadata, selectSweepVariables(variables, index)),
    ),
  };
}

export function identifyVersion2(container: Container): ScanPart {
  const { name: file, root } = container;
  const [first] = listSweepGroups(container, new DamageLog({ warn: () => {} }));
  const rays = readRays(file, first, root);
  const variables = listGateVariables(first, [
    rays.azimuthDeg.length,
    first.variable('range')?.shape[0] ?? 0,
  ]);
  return identifyPart(readInfo(container, '', first, rays), rays, fieldNames(variables));
}

/**
 * Returns the groups in the order of `sweep_group_name`. If that lists names that the file lacks, they are
 * sorted by their numbers.
 */
function listSweepGroups({ root }: Container, log: DamageLog): Group[] {
  const listing = root.variable('sweep_group_name');
  const listed = listing?.holds === 'text' ? listing.texts() : [];
  const extractNumber = (name: string): number => Number(/\d+/.exec(name)?.[0] ?? 0);
  const names = root.names().toSorted((a, b) => extractNumber(a) - extractNumber(b));
  const presentCount = names.filter((name) =>
    log.attempt('a sweep', () => root.group(name)?.variable('range')),
  ).length;
  if (presentCount > 0 && presentCount < listed.length)
    log.reportLoss(`the file holds ${presentCount} of its ${listed.length} sweeps`);
  const ordered = listed.every((name) => names.includes(name)) ? [...new Set([...listed, ...names])] : names;
  return ordered.flatMap(
    (name) =>
      log.attempt('a sweep', () => (root.group(name)?.variable('range') ? root.group(name) : undefined)) ??
      [],
  );
}

function readSweep(
  reading: Reading,
  root: Group,
  group: Group,
  index: number,
  parent: SourceMetadata,
  fromRoot: Variables,
): Sweep {
  const { file, log, metadataReader } = reading;
  const rays = readRays(file, group, root);
  const range = group.variable('range');
  const rangesM = readMetres(file, range);
  if (!range || !rangesM) throw new InputError(file, 'has no ranges', group.path);
  const shape = [rays.azimuthDeg.length, rangesM.length];
  checkSweepSize(file, group.path, shape[0], shape[1]);
  const axis = readRangeAxis(file, range, rangesM);
  const chosen = listRaysWithAngles(rays, 0, shape[0], log.reportLoss);
  const spans = {
    gateCount: axis.gateCount,
    starts: chosen.map((ray) => ray * shape[1]),
    lengths: chosen.map(() => axis.gateCount),
  };
  const ownAngle = readValues(file, group.variable('sweep_fixed_angle') ?? group.variable('fixed_angle'));
  const fixedAngleDeg = ownAngle?.[0] ?? readValues(file, root.variable('sweep_fixed_angle'))?.[index];
  const held = listGateVariables(group, shape, log);
  const own = metadataReader.readVariables(
    group,
    held.map(([name]) => name),
  );
  const variables = {
    ...fromRoot,
    ...selectSweepVariables(own, 0),
    ...own.others,
    ...selectRayVariables(own, chosen),
  };
  const frame = describeSweep(
    rays,
    chosen,
    axis,
    { mode: readText(group, 'sweep_mode'), fixedAngleDeg },
    (azimuthDeg) => metadataReader.describe(group, { variables, azimuthDeg, parent }),
  );
  return { ...frame, fields: readFields(reading, held, spans, frame.metadata) };
}
