// CfRadial 2 and FM301: each sweep is a group of its own.
import { DamageLog } from '@echosift/bytes';
import {
  checkSweepSize,
  InputError,
  type Reporter,
  type Scan,
  type ScanPart,
  type Sweep,
} from '@echosift/core';
import type { Container, Group } from '@echosift/hdf5/read';
import { valuesOf } from './coding.ts';
import { metresOf, pointedRays, rangeAxisOf, raysOf, sweepFrame, textOf } from './coordinates.ts';
import { fieldNames, fieldsOf, gateVariables, type Reading } from './fields.ts';
import { infoOf, partOf } from './info.ts';

export function openVersion2(container: Container, appliesValidRange: boolean, report: Reporter): Scan {
  const { name: file, root, shortfall } = container;
  const log = new DamageLog(report);
  if (shortfall) log.warn(`the file ${shortfall}`);
  const groups = sweepGroups(container, log);
  const [info] = groups.flatMap((group, index) =>
    index < 2
      ? (log.attempt('a sweep', () => infoOf(container, 'CfRadial 2', group, raysOf(file, group, root))) ??
        [])
      : [],
  );
  if (!info) throw log.refusal(file, 'has no sweep that can be read');
  return {
    info,
    sweeps: log.sweepsOf(file, groups.keys(), (index) =>
      sweepOf({ file, log, appliesValidRange }, root, groups[index], index),
    ),
  };
}

export function identifyVersion2(container: Container): ScanPart {
  const { name: file, root } = container;
  const [first] = sweepGroups(container, new DamageLog({ warn: () => {} }));
  const rays = raysOf(file, first, root);
  const variables = gateVariables(first, [rays.azimuthDeg.length, first.variable('range')?.shape[0] ?? 0]);
  return partOf(infoOf(container, '', first, rays), rays, fieldNames(variables));
}

/** In the order of `sweep_group_name`. Some writers list other names there than they use, and then by number. */
function sweepGroups({ root }: Container, log: DamageLog): Group[] {
  const listing = root.variable('sweep_group_name');
  const listed = listing?.holds === 'text' ? listing.texts() : [];
  const numberIn = (name: string): number => Number(/\d+/.exec(name)?.[0] ?? 0);
  const names = root.names().toSorted((a, b) => numberIn(a) - numberIn(b));
  const presentCount = names.filter((name) =>
    log.attempt('a sweep', () => root.group(name)?.variable('range')),
  ).length;
  if (presentCount > 0 && presentCount < listed.length)
    log.warn(`the file holds ${presentCount} of its ${listed.length} sweeps`);
  const ordered = listed.every((name) => names.includes(name)) ? [...new Set([...listed, ...names])] : names;
  return ordered.flatMap(
    (name) =>
      log.attempt('a sweep', () => (root.group(name)?.variable('range') ? root.group(name) : undefined)) ??
      [],
  );
}

function sweepOf(reading: Reading, root: Group, group: Group, index: number): Sweep {
  const { file, log } = reading;
  const rays = raysOf(file, group, root);
  const range = group.variable('range');
  const rangesM = metresOf(file, range);
  if (!range || !rangesM) throw new InputError(file, 'has no ranges', group.path);
  const shape = [rays.azimuthDeg.length, rangesM.length];
  checkSweepSize(file, group.path, shape[0], shape[1]);
  const axis = rangeAxisOf(file, range, rangesM);
  const chosen = pointedRays(rays, 0, shape[0], log.warn);
  const spans = {
    gateCount: axis.gateCount,
    starts: chosen.map((ray) => ray * shape[1]),
    lengths: chosen.map(() => axis.gateCount),
  };
  const ownAngle = valuesOf(file, group.variable('sweep_fixed_angle') ?? group.variable('fixed_angle'));
  const fixedAngleDeg = ownAngle?.[0] ?? valuesOf(file, root.variable('sweep_fixed_angle'))?.[index];
  return {
    ...sweepFrame(rays, chosen, axis, { mode: textOf(group, 'sweep_mode'), fixedAngleDeg }),
    fields: fieldsOf(reading, gateVariables(group, shape, log), spans),
  };
}
