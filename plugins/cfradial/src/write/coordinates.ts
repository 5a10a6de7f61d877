// The variables and attributes that both versions have.
import {
  type Geometry,
  rayLayout,
  type ScanInfo,
  SPEED_OF_LIGHT_MPS,
  type Sweep,
  type WriterContext,
} from '@echosift/core';
import {
  type AttributesData,
  type DatasetData,
  type Numbers,
  provenanceAttributes,
} from '@echosift/hdf5/write';

export type Member = readonly [name: string, dataset: DatasetData];

/** What is kept of a sweep until the file is finished. */
export type SweepFrame = Pick<Sweep, 'geometry' | 'nyquistMps' | 'prtS'>;

const MISSING = -9999;
const STEEPEST_SLANT_DEG = 88;

export const isoSeconds = (timeMs: number): string =>
  new Date(Math.floor(timeMs / 1000) * 1000).toISOString().replace('.000', '');

export function scalar(content: Numbers, attributes: AttributesData = {}): DatasetData {
  return { shape: [], content, attributes };
}

export function along(dimension: string, content: Numbers, attributes: AttributesData = {}): DatasetData {
  return { shape: [content.length], dimensions: [dimension], content, attributes };
}

export function sweepModeOf(geometry: Geometry): string {
  if (geometry.mode === 'rhi') return 'rhi';
  if (geometry.mode === 'pointing')
    return geometry.fixedAngleDeg > STEEPEST_SLANT_DEG ? 'vertical_pointing' : 'pointing';
  return rayLayout(geometry).wraps ? 'azimuth_surveillance' : 'sector';
}

export function endTimeMs(scan: ScanInfo, frames: readonly SweepFrame[]): number {
  return frames.reduce(
    (last, { geometry }) => geometry.timeMs.reduce((a, b) => Math.max(a, b || 0), last),
    scan.startTimeMs,
  );
}

export function globalAttributes(
  { scan, provenance }: WriterContext,
  conventions: AttributesData,
): AttributesData {
  const made = `${provenance.software}, pipeline ${provenance.pipelineName}, from ${scan.format}`;
  const passedOn = Object.entries(scan.attributes ?? {}).filter(([name]) => /^[A-Za-z]\w*$/.test(name));
  return {
    ...{ title: '', institution: '', references: '', source: '', comment: '' },
    ...Object.fromEntries(passedOn),
    ...conventions,
    history: [scan.attributes?.history, made].filter(Boolean).join('\n'),
    instrument_name: scan.radarName ?? 'unknown',
    platform_is_mobile: 'false',
    ...provenanceAttributes(provenance, scan),
  };
}

export function siteMembers({ site, wavelengthM }: ScanInfo, frequencyDimensionId: number): Member[] {
  const coordinate = (name: string, value: number | undefined, units: string): Member => [
    name,
    scalar(Float64Array.of(value ?? Number.NaN), { units, standard_name: name }),
  ];
  const frequency = wavelengthM && {
    shape: [1],
    dimensionId: frequencyDimensionId,
    content: Float64Array.of(SPEED_OF_LIGHT_MPS / wavelengthM),
  };
  return [
    ['volume_number', scalar(Int32Array.of(0))],
    coordinate('latitude', site?.latitudeDeg, 'degrees_north'),
    coordinate('longitude', site?.longitudeDeg, 'degrees_east'),
    coordinate('altitude', site?.altitudeM, 'meters'),
    ...(frequency
      ? [
          [
            'frequency',
            { ...frequency, attributes: { units: 's-1', meta_group: 'instrument_parameters' } },
          ] as const,
        ]
      : []),
  ];
}

export function beamWidthMembers({ beamWidthDeg }: ScanInfo): Member[] {
  if (beamWidthDeg === undefined) return [];
  return [
    [
      'radar_beam_width_h',
      scalar(Float32Array.of(beamWidthDeg), { units: 'degrees', meta_group: 'radar_parameters' }),
    ],
  ];
}

export function rangeMember({ firstGateM, gateSpacingM, gateCount }: Geometry, dimensionId: number): Member {
  const attributes = {
    long_name: 'Range to the centre of the gate',
    standard_name: 'projection_range_coordinate',
    units: 'meters',
    axis: 'radial_range_coordinate',
    spacing_is_constant: 'true',
    meters_to_center_of_first_gate: firstGateM,
    meters_between_gates: gateSpacingM,
  };
  const content = Float64Array.from({ length: gateCount }, (_, gate) => firstGateM + gate * gateSpacingM);
  return ['range', { shape: [gateCount], dimensionId, content, attributes }];
}

/** One number for each ray of these sweeps. */
export function forEachRay(
  frames: readonly SweepFrame[],
  pick: (frame: SweepFrame, ray: number) => number,
): number[] {
  return frames.flatMap((frame) =>
    Array.from({ length: frame.geometry.rayCount }, (_, ray) => pick(frame, ray)),
  );
}

export function rayMembers(scan: ScanInfo, frames: readonly SweepFrame[], timeDimensionId: number): Member[] {
  const since = isoSeconds(scan.startTimeMs);
  const seconds = Float64Array.from(
    forEachRay(frames, ({ geometry }, ray) => (geometry.timeMs[ray] - Date.parse(since)) / 1000),
  );
  const timeAttributes = { standard_name: 'time', units: `seconds since ${since}`, calendar: 'gregorian' };
  const angle = (name: 'azimuth' | 'elevation'): Member => {
    const anglesDeg = Float32Array.from(
      forEachRay(frames, ({ geometry }, ray) => geometry[`${name}Deg`][ray]),
    );
    return [
      name,
      along('time', anglesDeg, {
        standard_name: `ray_${name}_angle`,
        units: 'degrees',
        axis: `radial_${name}_coordinate`,
      }),
    ];
  };
  const setting = (name: string, key: 'nyquistMps' | 'prtS', units: string): Member[] => {
    if (frames.every((frame) => frame[key] === undefined)) return [];
    const values = Float32Array.from(forEachRay(frames, (frame) => frame[key] ?? MISSING));
    return [
      [
        name,
        along('time', values, {
          _FillValue: Float32Array.of(MISSING),
          units,
          meta_group: 'instrument_parameters',
        }),
      ],
    ];
  };
  return [
    [
      'time',
      { shape: [seconds.length], dimensionId: timeDimensionId, content: seconds, attributes: timeAttributes },
    ],
    angle('azimuth'),
    angle('elevation'),
    ...setting('nyquist_velocity', 'nyquistMps', 'm/s'),
    ...setting('prt', 'prtS', 's'),
  ];
}
