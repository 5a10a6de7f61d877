// What the messages before the first radial say. Any of them may be absent or blank.
import type { ByteCursor } from '@echosift/bytes';
import { SPEED_OF_LIGHT_MPS, wrapDeg } from '@echosift/core';
import { MESSAGE, type Message } from './messages.ts';
import { codedAngleDeg } from './radial.ts';

export interface Metadata {
  /** The elevation that the coverage pattern sets for each cut, the first at index 0. */
  cutElevationsDeg?: readonly number[];
  wavelengthM?: number;
  beamWidthDeg?: number;
  /** The sequence number of the latest metadata message. */
  sequence?: number;
}

const PATTERN = { cutCount: 6, cuts: 22, cutBytes: 46 };
const ADAPTATION = { frequencyMhz: 1092, beamWidth: 1132, end: 1136 };
/** The frequencies that a WSR-88D can be tuned to. Older adaptation data have other things at these places. */
const TUNING_MHZ = { lowest: 2700, highest: 3000 };
const BEAM_WIDTH_DEG = { min: 0.5, max: 2 };

export function readMetadata({ type, segment, sequence, body }: Message): Metadata {
  if (type === MESSAGE.pattern) return { sequence, ...readPattern(body) };
  if (type === MESSAGE.adaptation && segment === 1) return { sequence, ...readAdaptation(body) };
  return { sequence };
}

function readPattern(body: ByteCursor): Metadata {
  const count = body.length < PATTERN.cuts ? 0 : body.at(PATTERN.cutCount).u16();
  if (count === 0 || PATTERN.cuts + count * PATTERN.cutBytes > body.length) return {};
  const elevationDeg = (cut: number): number =>
    wrapDeg(codedAngleDeg(body.at(PATTERN.cuts + cut * PATTERN.cutBytes).u16()));
  return { cutElevationsDeg: Array.from({ length: count }, (_, cut) => elevationDeg(cut)) };
}

function readAdaptation(body: ByteCursor): Metadata {
  const frequencyMhz = body.length < ADAPTATION.end ? 0 : body.at(ADAPTATION.frequencyMhz).u32();
  if (frequencyMhz < TUNING_MHZ.lowest || frequencyMhz > TUNING_MHZ.highest) return {};
  const widthDeg = body.at(ADAPTATION.beamWidth).f32();
  return {
    wavelengthM: SPEED_OF_LIGHT_MPS / (frequencyMhz * 1e6),
    beamWidthDeg: widthDeg >= BEAM_WIDTH_DEG.min && widthDeg <= BEAM_WIDTH_DEG.max ? widthDeg : undefined,
  };
}
