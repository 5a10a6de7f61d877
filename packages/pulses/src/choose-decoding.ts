import type { Reporter } from '@echosift/core';
import { measureCoherence } from './coherence.ts';
import { findCopolarChannels, looksCrossPolar } from './cross-polar.ts';
import type { Decoding } from './load-dwell.ts';
import { countGates, type Ray } from './ray.ts';
import { chooseCohering } from './transmit-phase.ts';
import { unhandledMode } from './unhandled-modes.ts';

/** The echo overrules the file's order of the two PRTs when it disagrees by this many standard errors. */
const ORDER_STANDARD_ERRORS = 4;

/** Settles how to decode a sweep's rays, from the headers and a sample of the echo. Throws for an unhandled mode. */
export function chooseDecoding(rays: readonly Ray[], file: string, report: Reporter): Decoding {
  const { sent, staggeredPrtsS, setup } = rays[0].first;
  if (setup.receivers && !sent)
    throw unhandledMode(
      file,
      'alternating polarisation',
      'its header says so, but its pulses do not say which are H',
    );
  const gateCount = rays.reduce((count, ray) => Math.max(count, countGates(ray)), 0);
  const copolarChannels = sent && findCopolarChannels(rays, gateCount);
  if (sent && !copolarChannels)
    throw unhandledMode(
      file,
      'alternating polarisation',
      'the pulses are marked H and V in turn, but neither channel holds the weak cross-polar echo',
    );
  if (!sent && setup.dualPolarisation && looksCrossPolar(rays, { gateCount }))
    throw unhandledMode(file, 'LDR mode', 'strong echoes are far weaker in the second channel than in H');
  if (sent && setup.hCode === undefined)
    report.note(
      'H and V alternate, and the pulses with the polarisation code 1 are taken as H. The layout can give another h-code',
    );
  if (rays.some(({ setups }) => setups?.some((each) => each.gateCount < gateCount)))
    report.note(
      'the pulses of the short PRT have fewer gates, so the gates beyond them are left as not measured',
    );
  const decoding = chooseCohering(rays, { gateCount, copolarChannels }, file, report);
  return staggeredPrtsS && setup.isPrtOrderUnknown ? choosePrtOrder(rays, decoding, report) : decoding;
}

/** Recorders differ on whether a pulse's PRT comes before or after it. Weather changes less over the short one. */
function choosePrtOrder(rays: readonly Ray[], decoding: Decoding, report: Reporter): Decoding {
  const { steadierWhenShort, steadierWhenLong } = measureCoherence(rays, decoding);
  const standardErrors =
    (steadierWhenLong - steadierWhenShort) / Math.sqrt(steadierWhenLong + steadierWhenShort);
  if (standardErrors > ORDER_STANDARD_ERRORS) {
    report.note(
      'the echo shows that the two staggered PRTs come in the other order than the file implies, so they are swapped',
    );
    return { ...decoding, swapsPrts: true };
  }
  if (!(standardErrors < -ORDER_STANDARD_ERRORS))
    report.warn(
      'the echo does not show which staggered interval is the short one, so velocities may be wrong. A time for each pulse in the layout would settle it',
    );
  return decoding;
}
