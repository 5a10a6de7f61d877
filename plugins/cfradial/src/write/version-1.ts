import type { ScanInfo, ScanWriter, WriterContext } from '@echosift/core';
import {
  type AttributesData,
  chooseChunkRows,
  type GroupData,
  getCarriedMetadata,
  Hdf5Writer,
  toText,
} from '@echosift/hdf5/write';
import { FieldVariables } from './field-variables.ts';
import { buildGlobalAttributes } from './global-attributes.ts';
import { joinSweepVariables } from './join-sweeps.ts';
import { GroupBuilder, type Member, toDataset } from './netcdf-group.ts';
import { describeScan, type ScanFrame } from './scan-variables.ts';
import { describeSweep, rayRanges, type SweepFrame, transitionFlags } from './sweep-variables.ts';
import { chooseTimeAxis, isoSeconds, reportTimeOrder, setRayTimes, sortByTime } from './times.ts';
import { along, scalar } from './variable-table.ts';

const CONVENTIONS = 'CF/Radial instrument_parameters radar_parameters';

export function openVersion1(sortsByTime: boolean, context: WriterContext): ScanWriter {
  const file = new Hdf5Writer(context.createPath('.nc'));
  const frames: SweepFrame[] = [];
  let fields: FieldVariables | undefined;
  return {
    async write(sweep): Promise<void> {
      await file.settle();
      const { rayCount, gateCount } = sweep.geometry;
      // Chunks of whole rays of the first sweep serve both layouts, so the choice can wait for the last.
      fields ??= new FieldVariables(file, chooseChunkRows(rayCount, gateCount) * gateCount, 1, context);
      const frame = describeSweep(sweep, 1, sortsByTime);
      frames.push(frame);
      fields.append(sweep, frame.rays);
    },
    async finish(): Promise<void> {
      const ordered = sortsByTime ? sortByTime(frames) : frames;
      const isReordered = ordered.some((frame, index) => frame !== frames[index]);
      if (isReordered) {
        await file.settle();
        fields?.reorderSweeps(ordered.map((frame) => frames.indexOf(frame)));
      }
      reportTimeOrder(ordered, sortsByTime, context);
      await file.finish(buildRoot(context, ordered, fields, isReordered));
    },
    abort: () => file.close(),
  };
}

function buildRoot(
  context: WriterContext,
  frames: readonly SweepFrame[],
  fields: FieldVariables | undefined,
  isReordered: boolean,
): GroupData {
  const longest = frames.reduce((max, frame) =>
    frame.geometry.gateCount > max.geometry.gateCount ? frame : max,
  );
  const differIn = (key: 'gateCount' | 'firstGateM' | 'gateSpacingM'): boolean =>
    frames.some(({ geometry }) => geometry[key] !== longest.geometry[key]);
  const differInRanges = differIn('firstGateM') || differIn('gateSpacingM');
  const isRagged = differInRanges || differIn('gateCount');
  if (differInRanges) {
    context.note(
      'the sweeps differ in gate spacing or first gate, which Py-ART and xradar overlook in CfRadial 1; use --format cfradial2 for xradar, and --sweeps for Py-ART',
    );
  }
  const scan = describeScan(context.scan, frames);
  scan.table.setDefault('range', longest.table.variables.get('range'));
  for (const { table } of frames) table.delete('range');
  describeTimes(scan, frames);
  const rayCount = indexSweeps(frames, isReordered || scan.isSubset);
  const fieldMembers =
    (isRagged
      ? fields?.end([indexGates(frames)], ['n_points'])
      : fields?.end([rayCount, longest.geometry.gateCount], ['time', 'range'])) ?? [];
  // A moving platform's position by ray takes the place of the scan's.
  const variables = new Map([...scan.table.variables, ...joinSweepVariables(frames)]);
  const members = [...variables].map(([name, variable]): Member => [name, toDataset(variable, 1)]);
  const conventions = { ...chooseConventions(context.scan), n_gates_vary: String(isRagged) };
  const attributes = buildGlobalAttributes(context, scan, frames, fields?.names() ?? [], conventions);
  return new GroupBuilder().build(attributes, [...members, ...fieldMembers]);
}

/** A CfRadial 1 source keeps its own list of conventions, which may name others beside CfRadial. */
function chooseConventions(scan: ScanInfo): AttributesData {
  const source = getCarriedMetadata(scan, 'cfradial');
  const {
    Conventions: listed,
    Sub_conventions: more,
    version,
  } = source?.version === '1' ? source.attributes : ({} as Record<string, undefined>);
  return {
    Conventions: listed && /radial/i.test(`${toText(listed)} ${toText(more)}`) ? listed : CONVENTIONS,
    version: toText(version)?.includes('1.4') ? version : '1.4',
    wmo__cf_profile: undefined,
  };
}

/** `time_reference` is required when the times do not count from `time_coverage_start`. */
function describeTimes({ table, start }: ScanFrame, frames: readonly SweepFrame[]): void {
  const axis = chooseTimeAxis(frames[0], start);
  for (const frame of frames) setRayTimes(frame, axis);
  const reference = isoSeconds(axis.originMs);
  if (reference !== start || table.variables.has('time_reference'))
    table.set('time_reference', scalar(reference));
}

/** Says where each sweep's rays lie, and returns the count of all rays. */
function indexSweeps(frames: readonly SweepFrame[], renumbers: boolean): number {
  const hasTransitions = frames.some(({ table }) => table.variables.has('antenna_transition'));
  let rayCount = 0;
  for (const [index, { table, rays }] of frames.entries()) {
    const number = scalar(Int32Array.of(index));
    if (renumbers) table.set('sweep_number', number);
    else table.setDefault('sweep_number', number);
    table.set('sweep_start_ray_index', scalar(Int32Array.of(rayCount)));
    rayCount += rays.length;
    table.set('sweep_end_ray_index', scalar(Int32Array.of(rayCount - 1)));
    if (hasTransitions) table.setDefault('antenna_transition', transitionFlags(new Int8Array(rays.length)));
  }
  return rayCount;
}

/** Says where each ray's gates lie in a ragged list, and returns the count of all gates. */
function indexGates(frames: readonly SweepFrame[]): number {
  let gateTotal = 0;
  for (const { table, geometry } of frames) {
    const { rayCount, gateCount } = geometry;
    const firstGate = gateTotal;
    table.set('ray_n_gates', along('time', new Int32Array(rayCount).fill(gateCount)));
    table.set(
      'ray_start_index',
      along(
        'time',
        Int32Array.from({ length: rayCount }, (_, ray) => firstGate + ray * gateCount),
      ),
    );
    for (const [name, variable] of rayRanges(geometry)) table.setDefault(name, variable);
    gateTotal += rayCount * gateCount;
  }
  if (gateTotal >= 2 ** 31)
    throw new RangeError(`CfRadial 1 cannot count ${gateTotal} gates; use --format cfradial2`);
  return gateTotal;
}
