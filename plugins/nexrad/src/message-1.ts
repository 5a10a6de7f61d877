// The radial of before 2008: reflectivity on one set of gates, velocity and width on another.
import type { ByteCursor, DamageLog, GateRow } from '@echosift/bytes';
import type { Message } from './messages.ts';
import {
  BELOW_THRESHOLD,
  checkAngles,
  codedAngleDeg,
  epochMs,
  RANGE_FOLDED,
  type Radial,
  readNyquistMps,
  readUnambiguousRangeM,
} from './radial.ts';

const HEADER = {
  msOfDay: 0,
  day: 4,
  unambiguousRange: 6,
  azimuth: 8,
  number: 10,
  status: 12,
  elevation: 14,
  cut: 16,
  velocityStep: 42,
  pattern: 44,
  nyquist: 60,
};
const SURVEILLANCE_GATES = { firstGate: 18, gateSpacing: 22, gateCount: 26 };
const DOPPLER_GATES = { firstGate: 20, gateSpacing: 24, gateCount: 28 };

const MOMENTS = [
  { name: 'REF', pointer: 36, gates: SURVEILLANCE_GATES, zeroCode: 66 },
  { name: 'VEL', pointer: 38, gates: DOPPLER_GATES, zeroCode: 129 },
  { name: 'SW', pointer: 40, gates: DOPPLER_GATES, zeroCode: 129 },
] as const;

const USUAL_GAIN = 0.5;
const VELOCITY_GAINS: Readonly<Record<number, number>> = { 2: 0.5, 4: 1 };

export function readLegacyRadial({ body, sequence }: Message, damage: DamageLog): Radial {
  return {
    isLegacy: true,
    sequence,
    timeMs: epochMs(body.at(HEADER.day).u16(), body.at(HEADER.msOfDay).u32()),
    cut: body.at(HEADER.cut).u16(),
    number: body.at(HEADER.number).u16(),
    status: body.at(HEADER.status).u16(),
    ...checkAngles(
      body,
      codedAngleDeg(body.at(HEADER.azimuth).u16()),
      codedAngleDeg(body.at(HEADER.elevation).u16()),
    ),
    pattern: body.at(HEADER.pattern).u16(),
    nyquistMps: readNyquistMps(body.at(HEADER.nyquist)),
    unambiguousRangeM: readUnambiguousRangeM(body.at(HEADER.unambiguousRange)),
    rows: MOMENTS.flatMap(
      (moment) => damage.attempt(`${moment.name} of a ray`, () => readMoment(body, moment)) ?? [],
    ),
  };
}

function readMoment(
  body: ByteCursor,
  { name, pointer, gates, zeroCode }: (typeof MOMENTS)[number],
): GateRow | undefined {
  const at = body.at(pointer).u16();
  const gateCount = body.at(gates.gateCount).u16();
  if (at === 0 || gateCount === 0) return undefined;
  const gateSpacingM = body.at(gates.gateSpacing).u16();
  if (gateSpacingM === 0) throw body.error('has gates 0 m apart');
  const velocityStep = body.at(HEADER.velocityStep).u16();
  const gain = name === 'VEL' ? VELOCITY_GAINS[velocityStep] : USUAL_GAIN;
  if (!gain) throw body.error(`has the resolution code ${velocityStep}; wanted 2 or 4`);
  return {
    name,
    firstGateM: body.at(gates.firstGate).i16(),
    gateSpacingM,
    bytes: body.at(at).bytes(gateCount),
    word: 'u8',
    gain,
    offset: -zeroCode * gain,
    order: 'big',
    noEchoCode: BELOW_THRESHOLD,
    notMeasuredCode: RANGE_FOLDED,
  };
}
