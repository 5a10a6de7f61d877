import type { ScanWriter, WriterContext } from '@echosift/core';
import { chunkRowsFor, type DatasetData, type GroupData, Hdf5Writer } from '@echosift/hdf5/write';
import {
  along,
  beamWidthMembers,
  endTimeMs,
  globalAttributes,
  isoSeconds,
  type Member,
  rangeMember,
  rayMembers,
  type SweepFrame,
  scalar,
  siteMembers,
  sweepModeOf,
} from './coordinates.ts';
import { FieldVariables } from './field-variables.ts';

const CONVENTIONS = {
  Conventions: 'CF-1.8, WMO CF-1.0, Cf/Radial',
  version: '2.0',
  wmo__cf_profile: 'FM 301-2022',
};

const text = (string: string): DatasetData => ({ shape: [], content: { strings: [string] } });

export function openVersion2(context: WriterContext): ScanWriter {
  const file = new Hdf5Writer(context.createPath('.cfradial2.nc'));
  const frames: SweepFrame[] = [];
  const groups: [string, GroupData][] = [];
  return {
    write(sweep): void {
      const { geometry, nyquistMps, prtS } = sweep;
      const { rayCount, gateCount } = geometry;
      const index = frames.push({ geometry, nyquistMps, prtS }) - 1;
      const variables = new FieldVariables(file, chunkRowsFor(rayCount, gateCount) * gateCount, 2, context);
      variables.append(sweep);
      const members: Member[] = [
        ...rayMembers(context.scan, [sweep], 2 * index),
        rangeMember(geometry, 2 * index + 1),
        ['sweep_number', scalar(Int32Array.of(index))],
        ['sweep_mode', text(sweepModeOf(geometry))],
        ['sweep_fixed_angle', scalar(Float32Array.of(geometry.fixedAngleDeg), { units: 'degrees' })],
        ...variables.end([rayCount, gateCount], ['time', 'range']),
      ];
      groups.push([`sweep_${index}`, { members }]);
    },
    finish: () => file.finish(rootOf(context, frames, groups)),
    abort: () => file.close(),
  };
}

function rootOf(
  context: WriterContext,
  frames: readonly SweepFrame[],
  groups: readonly [string, GroupData][],
): GroupData {
  const { scan } = context;
  const shape = [frames.length];
  const anglesDeg = Float32Array.from(frames, ({ geometry }) => geometry.fixedAngleDeg);
  return {
    attributes: globalAttributes(context, CONVENTIONS),
    members: [
      ['sweep', { shape, dimensionId: 2 * frames.length }],
      [
        'sweep_group_name',
        { shape, dimensions: ['sweep'], content: { strings: groups.map(([name]) => name) } },
      ],
      ['sweep_fixed_angle', along('sweep', anglesDeg, { units: 'degrees' })],
      ['time_coverage_start', text(isoSeconds(scan.startTimeMs))],
      ['time_coverage_end', text(isoSeconds(endTimeMs(scan, frames)))],
      ['platform_type', text('fixed')],
      ['instrument_type', text('radar')],
      ...siteMembers(scan, 2 * frames.length + 1),
      ['radar_parameters', { members: beamWidthMembers(scan) }],
      ...groups,
    ],
  };
}
