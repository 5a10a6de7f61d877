import { positive } from '@echosift/bytes';
import type { InstrumentParameters, Sweep } from '@echosift/core';
import { type Attributes, numberedMembers } from '@echosift/hdf5/read';
import { POLMODES } from '../polarization.ts';
import { BANDWIDTH, PULSE_WIDTH, usesSi } from '../versions.ts';
import type { Level } from './level.ts';

const DEG_PER_S_AT_ONE_RPM = 6;
/** One writer stores single-precision bits in doubles, which then read as about 1e-315. */
const MIN_SETTING = 1e-12;

/** How the radar was set during a sweep, from the `how` of its datasets. */
export function readInstrument(
  datasets: readonly Level[],
  rayCount: number,
  wavelengthM: number | undefined,
  version: number | undefined,
): Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'> {
  const [{ how }] = datasets;
  const setting = (...names: string[]): number | undefined =>
    names.map((name) => how.number(name)).find((number) => number !== undefined && number > MIN_SETTING);
  const byRay = (name: string): Float32Array | undefined => {
    const numbers = how.numbers(name);
    return numbers?.length === rayCount ? Float32Array.from(numbers) : undefined;
  };
  const prfHz = setting('highprf', 'prf', 'lowprf');
  const [pulseWidth, bandwidth, peakPower] = [
    setting('pulsewidth'),
    setting('RXbandwidth'),
    setting('peakpwr'),
  ];
  const rpm = how.number('rpm');
  const instrument: InstrumentParameters = {
    nyquistByRayMps: byRay('echosift_nyquist_by_ray'),
    prtByRayS: byRay('echosift_prt_by_ray'),
    ...readPrtMode(how),
    pulseWidthS: pulseWidth && PULSE_WIDTH.toSi(pulseWidth),
    polarizationMode: [...POLMODES].find(([, word]) => word === how.text('polmode'))?.[0],
    scanRateDegPerS: how.number('antspeed') ?? (rpm && DEG_PER_S_AT_ONE_RPM * rpm),
    pulsesPerRay: setting('Vsamples'),
    beamWidthVDeg: setting('beamwV'),
    receiverBandwidthHz: bandwidth && BANDWIDTH.toSi(bandwidth),
    peakPowerW: peakPower && (usesSi(version) ? 10 ** (peakPower / 10 - 3) : 1000 * peakPower),
    antennaGainHDb: setting('antgainH', 'antgain'),
    antennaGainVDb: setting('antgainV'),
    radarConstantHDb: setting('radconstH'),
    radarConstantVDb: setting('radconstV'),
  };
  return {
    nyquistMps:
      datasets.map(readNyquistMps).find((mps) => mps !== undefined) ?? nyquistFromPrfs(how, wavelengthM),
    prtS: prfHz && 1 / prfHz,
    instrument: Object.fromEntries(Object.entries(instrument).filter(([, value]) => value !== undefined)),
  };
}

/** ODIM does not say whether the PRF changes by ray or by pulse. By ray is far more common. */
function readPrtMode(how: Attributes): Pick<InstrumentParameters, 'prtMode' | 'prtRatio'> {
  const [highHz, lowHz] = [positive(how.number('highprf')), how.number('lowprf')];
  if (!highHz || lowHz === undefined || lowHz < 0) return {};
  if (lowHz === 0 || lowHz === highHz) return { prtMode: 'fixed' };
  const isStaggered = how.text('echosift_prt_mode') === 'staggered';
  return { prtMode: isStaggered ? 'staggered' : 'dual', prtRatio: Math.min(lowHz / highHz, highHz / lowHz) };
}

function readNyquistMps({ group, how }: Level): number | undefined {
  const ownHows = numberedMembers(group, 'data').map((name) => group.group(name)?.group('how')?.attributes);
  return [how, ...(how.has('NI') ? [] : ownHows)]
    .map((each) => positive(each?.number('NI')))
    .find((mps) => mps !== undefined);
}

/**
 * V = λ/4 · high · low / (high - low), or λ/4 · high with one PRF. It needs both attributes, because the high PRF
 * alone does not say whether a second one extends the interval.
 */
function nyquistFromPrfs(how: Attributes, wavelengthM: number | undefined): number | undefined {
  const [highHz, lowHz] = [positive(how.number('highprf')), how.number('lowprf')];
  if (!wavelengthM || !highHz || lowHz === undefined || positive(how.number('midprf'))) return undefined;
  const extension = lowHz === 0 || lowHz === highHz ? 1 : lowHz / Math.abs(highHz - lowHz);
  return positive((extension * wavelengthM * highHz) / 4);
}
