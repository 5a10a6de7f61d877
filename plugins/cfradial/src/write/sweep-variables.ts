// The variables of one sweep other than its fields, which both versions have.
import { type Geometry, type MetadataValue, rayLayout, type Sweep } from '@echosift/core';
import { getCarriedMetadata, hasSameRays, toText } from '@echosift/hdf5/write';
import { PLATFORM_VARIABLES, parseSweepMode } from '../names.ts';
import { selectRows, unpack } from '../variables.ts';
import { along, scalar, VariableTable } from './variable-table.ts';

/** What is kept of a sweep until the file is finished. */
export interface SweepFrame extends Pick<Sweep, 'geometry' | 'instrument' | 'platform' | 'metadata'> {
  /** The sweep's rays, in the order in which they are written. */
  readonly rays: Int32Array;
  /** In that order. */
  readonly timeMs: Float64Array;
  readonly table: VariableTable;
}

const MISSING = -9999;
const MIN_VERTICAL_DEG = 88;
/** Single precision rounds far ranges by a few centimetres. */
const RANGE_TOLERANCE_M = 0.05;
const ANGLE_NAMES = {
  azimuth: 'Azimuth angle from true north',
  elevation: 'Elevation angle from horizontal plane',
} as const;

export function describeSweep(sweep: Sweep, version: 1 | 2, sortsByTime: boolean): SweepFrame {
  const { geometry, instrument, platform, metadata } = sweep;
  const rays = Int32Array.from(geometry.timeMs.keys());
  if (sortsByTime && geometry.timeMs.every(Number.isFinite))
    rays.sort((a, b) => geometry.timeMs[a] - geometry.timeMs[b] || a - b);
  const table = new VariableTable();
  // After files are joined, a variable may be in any of them, such as the Nyquist velocity in that of velocity.
  const parts = [metadata, ...[...sweep.fields.values()].map((field) => field.metadata?.parent)];
  for (const source of new Set(parts.filter((part) => part?.format === 'cfradial'))) {
    const keepsRays = hasSameRays(source, geometry);
    table.carry(source, (variable) =>
      variable.dimensions?.[0] !== 'time' ? variable : keepsRays ? selectRows(variable, rays) : undefined,
    );
  }
  table.delete('ray_n_gates', 'ray_start_index', 'sweep_group_name');
  describeGeometry(table, geometry, rays, version);
  describeInstrument(table, sweep, rays);
  if (!platform) table.delete('latitude', 'longitude', 'altitude');
  for (const [name, key, units] of PLATFORM_VARIABLES) {
    const values = platform?.[key];
    if (values)
      table.setDefault(
        name,
        along(
          'time',
          Float64Array.from(rays, (ray) => values[ray]),
          { units },
        ),
      );
  }
  return {
    geometry,
    instrument,
    platform,
    metadata,
    rays,
    timeMs: Float64Array.from(rays, (ray) => geometry.timeMs[ray]),
    table,
  };
}

function describeGeometry(table: VariableTable, geometry: Geometry, rays: Int32Array, version: 1 | 2): void {
  const { firstGateM, gateSpacingM, gateCount, inTransition } = geometry;
  for (const name of ['azimuth', 'elevation'] as const) {
    const attributes = {
      standard_name: version === 1 ? `ray_${name}_angle` : `sensor_to_target_${name}_angle`,
      long_name: ANGLE_NAMES[name],
      units: 'degrees',
      axis: `radial_${name}_coordinate`,
    };
    table.set(
      name,
      along(
        'time',
        Float32Array.from(rays, (ray) => geometry[`${name}Deg`][ray]),
        attributes,
      ),
    );
  }
  const rangesM = Float64Array.from({ length: gateCount }, (_, gate) => firstGateM + gate * gateSpacingM);
  const rangeAttributes = {
    long_name: version === 1 ? 'Range to the centre of the gate' : 'range_to_measurement_volume',
    standard_name: 'projection_range_coordinate',
    units: 'meters',
    axis: 'radial_range_coordinate',
  };
  table.set('range', along('range', rangesM, rangeAttributes), RANGE_TOLERANCE_M);
  table.setAttributes('range', {
    spacing_is_constant:
      /^true$/i.exec(toText(table.variables.get('range')?.attributes?.spacing_is_constant) ?? '')?.[0] ??
      'true',
    meters_to_center_of_first_gate: firstGateM,
    meters_between_gates: gateSpacingM,
  });
  for (const [name, variable] of rayRanges(geometry)) table.update(name, variable, RANGE_TOLERANCE_M);
  table.set('fixed_angle', scalar(Float32Array.of(geometry.fixedAngleDeg), { units: 'degrees' }));
  const statedMode = toText(table.variables.get('sweep_mode')) ?? '';
  table.set(
    'sweep_mode',
    scalar(parseSweepMode(statedMode) === geometry.mode ? statedMode : nameSweepMode(geometry)),
  );
  if (inTransition)
    table.setDefault('antenna_transition', transitionFlags(Int8Array.from(rays, (ray) => inTransition[ray])));
}

export function transitionFlags(flags: Int8Array): MetadataValue {
  return along('time', flags, { long_name: 'Antenna is in transition between sweeps' });
}

export function rayRanges({
  rayCount,
  firstGateM,
  gateSpacingM,
}: Geometry): [name: string, variable: MetadataValue][] {
  const repeat = (lengthM: number): MetadataValue =>
    along('time', new Float64Array(rayCount).fill(lengthM), { units: 'meters' });
  return [
    ['ray_start_range', repeat(firstGateM)],
    ['ray_gate_spacing', repeat(gateSpacingM)],
  ];
}

function nameSweepMode(geometry: Geometry): string {
  if (geometry.mode === 'rhi') return 'rhi';
  if (geometry.mode === 'pointing')
    return geometry.fixedAngleDeg > MIN_VERTICAL_DEG ? 'vertical_pointing' : 'pointing';
  return rayLayout(geometry).wraps ? 'azimuth_surveillance' : 'sector';
}

function describeInstrument(table: VariableTable, sweep: Sweep, rays: Int32Array): void {
  const { nyquistMps, prtS, instrument = {} } = sweep;
  const group = { meta_group: 'instrument_parameters' };
  const byRay = (
    usual: number | undefined,
    units: string,
    own?: Float32Array,
    Type: Float32ArrayConstructor | Int32ArrayConstructor = Float32Array,
  ): MetadataValue | undefined => {
    if (usual === undefined) return undefined;
    const values = new Type(rays.length).map((_, row) => (own ? own[rays[row]] || MISSING : usual));
    return along('time', values, { _FillValue: Type.of(MISSING), units, ...group });
  };
  const nyquist = byRay(nyquistMps, 'm/s', instrument.nyquistByRayMps);
  const statesNyquist = unpack(table.variables.get('nyquist_velocity'))?.some(
    (mps) => Math.fround(mps) === Math.fround(nyquistMps ?? 0),
  );
  if (nyquist && !statesNyquist) table.set('nyquist_velocity', nyquist);
  table.setDefault('prt', byRay(prtS, 's', instrument.prtByRayS));
  // A CfRadial source has stated the rest in its own way.
  if (hasSameRays(getCarriedMetadata(sweep, 'cfradial'), sweep.geometry)) return;
  table.setDefault('prt_mode', instrument.prtMode && scalar(instrument.prtMode, group));
  table.setDefault('prt_ratio', byRay(instrument.prtRatio, '1'));
  table.setDefault(
    'polarization_mode',
    instrument.polarizationMode && scalar(instrument.polarizationMode, group),
  );
  table.setDefault('pulse_width', byRay(instrument.pulseWidthS, 's'));
  table.setDefault('scan_rate', byRay(instrument.scanRateDegPerS, 'degrees/s'));
  table.setDefault('n_samples', byRay(instrument.pulsesPerRay, '1', undefined, Int32Array));
}
