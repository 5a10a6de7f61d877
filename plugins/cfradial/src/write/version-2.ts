import type { ScanWriter, WriterContext } from '@echosift/core';
import { chooseChunkRows, type GroupData, getCarriedMetadata, Hdf5Writer } from '@echosift/hdf5/write';
import { scanPath, sweepPath } from '../names.ts';
import { FieldVariables } from './field-variables.ts';
import { buildGlobalAttributes, passOnAttributes } from './global-attributes.ts';
import { GroupBuilder, type Member, toDataset } from './netcdf-group.ts';
import { describeScan, type ScanFrame } from './scan-variables.ts';
import { describeSweep, type SweepFrame } from './sweep-variables.ts';
import { chooseTimeAxis, setRayTimes, sortByTime } from './times.ts';
import { along, scalar, type VariableTable } from './variable-table.ts';

interface WrittenSweep extends SweepFrame {
  readonly fields: readonly Member[];
  readonly fieldNames: readonly string[];
}

/** Variables that FM301 names one way, and CfRadial 2 and xradar another. They are written under both names. */
const TWO_NAMES: readonly (readonly [string, string])[] = [
  ['fixed_angle', 'sweep_fixed_angle'],
  ...['beam_width_h', 'beam_width_v', 'antenna_gain_h', 'antenna_gain_v', 'receiver_bandwidth'].map(
    (name) => [`radar_parameters/${name}`, `radar_parameters/radar_${name}`] as const,
  ),
];

export function openVersion2(sortsByTime: boolean, context: WriterContext): ScanWriter {
  const file = new Hdf5Writer(context.createPath('.cfradial2.nc'));
  const sweeps: WrittenSweep[] = [];
  return {
    async write(sweep): Promise<void> {
      await file.settle();
      const { rayCount, gateCount } = sweep.geometry;
      const frame = describeSweep(sweep, 2, sortsByTime);
      const fields = new FieldVariables(file, chooseChunkRows(rayCount, gateCount) * gateCount, 2, context);
      fields.append(sweep, frame.rays);
      sweeps.push({
        ...frame,
        fields: fields.end([rayCount, gateCount], ['time', 'range']),
        fieldNames: fields.names(),
      });
    },
    finish: () => file.finish(buildRoot(context, sortsByTime ? sortByTime(sweeps) : sweeps)),
    abort: () => file.close(),
  };
}

function buildRoot(context: WriterContext, sweeps: readonly WrittenSweep[]): GroupData {
  const scan = describeScan(context.scan, sweeps);
  const { table } = scan;
  const isMobile = sweeps.some(({ platform }) => platform);
  const names = sweeps.map((_, index) => `sweep_${index}`);
  table.set('sweep_group_name', along('sweep', names));
  table.set(
    'sweep_fixed_angle',
    along(
      'sweep',
      Float32Array.from(sweeps, ({ geometry }) => geometry.fixedAngleDeg),
      { units: 'degrees' },
    ),
  );
  if (!isMobile) table.setDefault('platform_type', scalar('fixed'));
  table.setDefault('instrument_type', scalar('radar'));
  // FM301 does not allow a moving platform.
  const conventions = {
    Conventions: isMobile ? 'CF-1.8, Cf/Radial' : 'CF-1.8, WMO CF-1.0, Cf/Radial',
    version: '2.0',
    wmo__cf_profile: isMobile ? undefined : 'FM 301-2022',
  };
  const fieldNames = [...new Set(sweeps.flatMap((sweep) => sweep.fieldNames))];
  const builder = new GroupBuilder();
  const members = listMembers(table, scanPath).filter(([path]) => path !== 'fixed_angle');
  const root = builder.build(buildGlobalAttributes(context, scan, sweeps, fieldNames, conventions), members);
  const groups = sweeps.map((sweep, index) => {
    const attributes = passOnAttributes(getCarriedMetadata(sweep, 'cfradial')?.attributes, context.warn);
    return [
      names[index],
      builder.build(attributes, [...listSweepMembers(sweep, index, scan), ...sweep.fields]),
    ] as const;
  });
  return { ...root, members: [...(root.members ?? []).filter(([name]) => !names.includes(name)), ...groups] };
}

/** FM301 requires `follow_mode`, `prt_mode` and `frequency` of every sweep. The modes default as in CfRadial. */
function listSweepMembers(sweep: SweepFrame, index: number, scan: ScanFrame): Member[] {
  const { table } = sweep;
  setRayTimes(sweep, chooseTimeAxis(sweep, scan.start));
  table.delete('sweep_start_ray_index', 'sweep_end_ray_index');
  table.set('sweep_number', scalar(Int32Array.of(index)));
  table.setDefault('follow_mode', scalar('none'));
  table.setDefault('prt_mode', scalar('fixed'));
  table.setDefault(
    'frequency',
    scan.table.variables.get('frequency') ??
      along('frequency', Float64Array.of(Number.NaN), { units: 's-1' }),
  );
  return listMembers(table, sweepPath);
}

function listMembers({ variables, sourcePaths }: VariableTable, toPath: (name: string) => string): Member[] {
  return [...variables].flatMap(([name, variable]) => {
    const path = sourcePaths.get(name) ?? toPath(name);
    const paths = TWO_NAMES.find((pair) => pair.includes(path)) ?? [path];
    return paths.map((each): Member => [each, toDataset(variable, 2)]);
  });
}
