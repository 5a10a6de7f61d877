import type { Sweep } from '@echosift/core';
import { POLMODES } from '../polarization.ts';
import { UNIT_CHANGES, usesSi } from '../versions.ts';
import type { OutputLevel } from './level.ts';

const DEG_PER_S_AT_ONE_RPM = 6;

/** Adds to a dataset's `how` those settings of the radar that the source's own attributes do not give. */
export function describeInstrument(
  dataset: OutputLevel,
  { nyquistMps, prtS, instrument = {} }: Sweep,
  rows: Int32Array,
): void {
  const { prtMode, prtRatio, scanRateDegPerS, pulsesPerRay, polarizationMode, peakPowerW } = instrument;
  const inVersion = (name: string, si: number | undefined): number | undefined =>
    si === undefined || usesSi(dataset.version) ? si : UNIT_CHANGES.get(`how/${name}`)?.toOlder(si);
  const byRow = (values: Float32Array | undefined): Float64Array | undefined =>
    values && Float64Array.from(rows, (ray) => values[ray]);
  // A PRT in single precision would give a PRF such as 999.99995.
  const toHz = (hz: number): number => (Math.abs(hz - Math.round(hz)) < 2e-7 * hz ? Math.round(hz) : hz);
  const lowShare = prtMode === 'fixed' ? 1 : prtRatio;
  dataset.setEffective('how/NI', nyquistMps);
  dataset.setDefaults('how', {
    highprf: prtS && toHz(1 / prtS),
    lowprf: prtS && lowShare && toHz(lowShare / prtS),
    pulsewidth: inVersion('pulsewidth', instrument.pulseWidthS),
    polmode: polarizationMode && POLMODES.get(polarizationMode),
    ...(Number(dataset.version) >= 2.3
      ? { antspeed: scanRateDegPerS }
      : { rpm: scanRateDegPerS && scanRateDegPerS / DEG_PER_S_AT_ONE_RPM }),
    Vsamples: pulsesPerRay && Number.isFinite(pulsesPerRay) ? BigInt(Math.round(pulsesPerRay)) : undefined,
    beamwV: instrument.beamWidthVDeg,
    RXbandwidth: inVersion('rxbandwidth', instrument.receiverBandwidthHz),
    peakpwr: inVersion('peakpwr', peakPowerW && 30 + 10 * Math.log10(peakPowerW)),
    antgainH: instrument.antennaGainHDb,
    antgainV: instrument.antennaGainVDb,
    radconstH: instrument.radarConstantHDb,
    radconstV: instrument.radarConstantVDb,
    // ODIM has no attributes for these three.
    echosift_nyquist_by_ray: byRow(instrument.nyquistByRayMps),
    echosift_prt_by_ray: byRow(instrument.prtByRayS),
    echosift_prt_mode: prtMode === 'staggered' ? prtMode : undefined,
  });
}
