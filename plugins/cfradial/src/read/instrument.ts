import { findMedian, positive } from '@echosift/bytes';
import type {
  InstrumentParameters,
  MetadataValue,
  MovingPlatform,
  SourceMetadata,
  Sweep,
} from '@echosift/core';
import { toText } from '@echosift/hdf5/write';
import { PLATFORM_VARIABLES, toVersion1Name } from '../names.ts';
import { unpack } from '../variables.ts';

type Variables = ReadonlyMap<string, MetadataValue>;

const PRT_MODES = ['fixed', 'dual', 'staggered'] as const;
const POLARIZATION_MODES = ['horizontal', 'vertical', 'hv_sim', 'hv_alt', 'circular'] as const;
/** Rounding moves a ratio of 1 by less than this. */
const MAX_DUAL_PRT_RATIO = 0.99;

/** How the radar was set and where it was, from the variables of a sweep and of its scan. */
export function readSettings(
  metadata: SourceMetadata,
  rayCount: number,
): Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument' | 'platform'> & { inTransition?: Uint8Array } {
  const entries = Object.entries({ ...metadata.parent?.variables, ...metadata.variables });
  const variables: Variables = new Map(
    entries.map(([path, variable]) => [toVersion1Name(path).toLowerCase(), variable]),
  );
  const numbers = (name: string): Float64Array | undefined => unpack(variables.get(name));
  const median = (name: string): number | undefined => findMedian(Array.from(numbers(name) ?? [], positive));
  const word = <Word extends string>(name: string, words: readonly Word[]): Word | undefined =>
    words.find((each) => each === toText(variables.get(name))?.toLowerCase());
  const varying = (name: string): Float32Array | undefined => {
    const values = Float32Array.from(numbers(name) ?? [], (value) => positive(value) ?? Number.NaN);
    const first = values.find(Number.isFinite);
    return values.length === rayCount && values.some((value) => value > 0 && value !== first)
      ? values
      : undefined;
  };
  // A negative radar constant follows another convention, of which there are several, so it is not interpreted.
  const radarConstantDb = (channel: string): number | undefined =>
    median(`radar_constant_${channel}`) ??
    positive(numbers(`r_calib_radar_constant_${channel}`)?.[median('r_calib_index') ?? 0]);

  const [prtMode, prtByRayS] = [word('prt_mode', PRT_MODES), varying('prt')];
  const { prtS, prtRatio } = choosePrts(
    median('prt'),
    prtMode === 'dual' ? prtByRayS : undefined,
    median('prt_ratio'),
  );
  const scanRates = [...(numbers('scan_rate') ?? [])].filter(Number.isFinite);
  const instrument: InstrumentParameters = {
    nyquistByRayMps: varying('nyquist_velocity'),
    prtByRayS,
    prtMode,
    prtRatio: prtMode === 'fixed' ? undefined : prtRatio,
    pulseWidthS: median('pulse_width'),
    polarizationMode: word('polarization_mode', POLARIZATION_MODES),
    scanRateDegPerS:
      findMedian(scanRates.filter((rate) => Math.abs(rate) < 1000)) ?? median('target_scan_rate'),
    pulsesPerRay: median('n_samples'),
    beamWidthVDeg: median('radar_beam_width_v'),
    receiverBandwidthHz: median('radar_receiver_bandwidth') ?? median('radar_rx_bandwidth'),
    antennaGainHDb: median('radar_antenna_gain_h'),
    antennaGainVDb: median('radar_antenna_gain_v'),
    radarConstantHDb: radarConstantDb('h'),
    radarConstantVDb: radarConstantDb('v'),
  };
  const flags = Uint8Array.from(numbers('antenna_transition') ?? [], (flag) => Number(flag === 1));
  const platform = readPlatform(
    variables,
    rayCount,
    toText(metadata.parent?.attributes.platform_is_mobile) === 'true',
  );
  return {
    nyquistMps: median('nyquist_velocity'),
    prtS,
    instrument: Object.fromEntries(Object.entries(instrument).filter(([, value]) => value !== undefined)),
    ...(platform && { platform }),
    ...(flags.length === rayCount && flags.includes(1) && { inTransition: flags }),
  };
}

/** Writers give the ratio either way up, or only list each ray's own PRT. */
function choosePrts(
  medianS: number | undefined,
  alternatingS: Float32Array | undefined,
  statedRatio = 1,
): { prtS?: number; prtRatio?: number } {
  const sortedS = alternatingS?.filter(Number.isFinite).sort();
  const [shortS, longS] = [sortedS?.[0], sortedS?.at(-1)];
  const ratios = [Math.min(statedRatio, 1 / statedRatio), shortS && longS ? shortS / longS : 1];
  return { prtS: shortS ?? medianS, prtRatio: ratios.find((ratio) => ratio < MAX_DUAL_PRT_RATIO) };
}

/** Some fixed radars repeat their position for each ray. They do not count as moving. */
function readPlatform(variables: Variables, rayCount: number, isMobile: boolean): MovingPlatform | undefined {
  const track = PLATFORM_VARIABLES.flatMap(([name, key]) => {
    const values = unpack(variables.get(name));
    if (values?.length === rayCount) return [[key, values] as const];
    return values?.length === 1 ? [[key, new Float64Array(rayCount).fill(values[0])] as const] : [];
  });
  const { latitudeDeg, longitudeDeg, altitudeM, ...attitude } = Object.fromEntries(track);
  if (!latitudeDeg || !longitudeDeg || !altitudeM) return undefined;
  const varies = (values: Float64Array): boolean => new Set(values.filter(Number.isFinite)).size > 1;
  if (!isMobile && ![latitudeDeg, longitudeDeg, altitudeM].some(varies)) return undefined;
  const [type, primaryAxis] = ['platform_type', 'primary_axis'].map((name) => toText(variables.get(name)));
  return { type, primaryAxis, latitudeDeg, longitudeDeg, altitudeM, ...attitude };
}
