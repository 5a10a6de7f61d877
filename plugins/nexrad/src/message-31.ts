// The radial of 2008 and later: a header, then pointers to named blocks.
import type { ByteCursor, DamageLog, GateRow } from '@echosift/bytes';
import type { Site } from '@echosift/core';
import type { Message } from './messages.ts';
import {
  BELOW_THRESHOLD,
  checkAngles,
  epochMs,
  isTdwrPattern,
  RANGE_FOLDED,
  type Radial,
  readNyquistMps,
  readRadarName,
  readUnambiguousRangeM,
} from './radial.ts';

const HEADER = {
  radar: 0,
  msOfDay: 4,
  day: 8,
  number: 10,
  azimuth: 12,
  compression: 16,
  status: 21,
  cut: 22,
  elevation: 24,
  blockCount: 30,
  pointers: 32,
};
const VOLUME_BLOCK = { latitude: 8, longitude: 12, groundHeight: 16, feedhornHeight: 18, pattern: 40 };
const RADIAL_BLOCK = { unambiguousRange: 6, nyquist: 16 };
const MOMENT_BLOCK = {
  gateCount: 8,
  firstGate: 10,
  gateSpacing: 12,
  wordBits: 19,
  scale: 20,
  offset: 24,
  codes: 28,
};

/** Real radials have up to ten blocks. */
const MAX_BLOCKS = 64;
/** Below this code, CFP says which filter ran and not how much it removed. */
const FIRST_CFP_VALUE_CODE = 8;

type Constants = Pick<Radial, 'site' | 'pattern' | 'nyquistMps' | 'unambiguousRangeM'>;

const momentNames = new Map<string, string>();

export function readRadial({ body, sequence }: Message, damage: DamageLog): Radial {
  if (body.at(HEADER.compression).u8() !== 0)
    throw body.error('is marked as compressed on its own, which is not supported');
  const angles = checkAngles(body, body.at(HEADER.azimuth).f32(), body.at(HEADER.elevation).f32());
  const rows: GateRow[] = [];
  const constants: Constants = {};
  for (const at of readBlockPointers(body)) {
    damage.attempt('a block of a ray', () => {
      const tag = String.fromCharCode(body.at(at).u8(), body.u8(), body.u8(), body.u8());
      const moment = findMomentName(tag);
      if (tag === 'RVOL') Object.assign(constants, readVolumeBlock(body, at));
      else if (tag === 'RRAD') Object.assign(constants, readRadialBlock(body, at));
      else if (moment) rows.push(readMoment(body, at, moment));
      else if (tag[0] !== 'R') throw body.error('is neither constants nor a moment');
    });
  }
  return {
    isLegacy: false,
    radar: readRadarName(body.at(HEADER.radar)),
    sequence,
    timeMs: epochMs(body.at(HEADER.day).u16(), body.at(HEADER.msOfDay).u32()),
    cut: body.at(HEADER.cut).u8(),
    number: body.at(HEADER.number).u16(),
    status: body.at(HEADER.status).u8(),
    rows: rows.filter((row) => row.bytes.length > 0),
    ...angles,
    ...constants,
  };
}

/** Every ray repeats the same few tags, so each is parsed once. */
function findMomentName(tag: string): string | undefined {
  if (!momentNames.has(tag) && /^D\w[\w \0]{2}$/.test(tag))
    momentNames.set(tag, tag.slice(1).replace(/\W/g, ''));
  return momentNames.get(tag);
}

/** Some writers leave a zero in the place of a moment that is absent, and do not count it. */
function readBlockPointers(body: ByteCursor): number[] {
  const count = body.at(HEADER.blockCount).u16();
  if (count > MAX_BLOCKS) throw body.error(`claims ${count} blocks; the limit is ${MAX_BLOCKS}`);
  const pointers: number[] = [];
  for (let at = HEADER.pointers; pointers.length < count && at < (pointers[0] ?? body.length); at += 4) {
    const pointer = body.at(at).u32();
    if (pointer > 0) pointers.push(pointer);
  }
  return pointers;
}

function readVolumeBlock(body: ByteCursor, at: number): Constants {
  const latitude = body.at(at + VOLUME_BLOCK.latitude).f32();
  const longitude = body.at(at + VOLUME_BLOCK.longitude).f32();
  const groundM = body.at(at + VOLUME_BLOCK.groundHeight).i16();
  const feedhornM = body.at(at + VOLUME_BLOCK.feedhornHeight).u16();
  const pattern = body.at(at + VOLUME_BLOCK.pattern).u16();
  // Older TDWR files state thousandths of a degree. A TDWR has its altitude as both heights.
  const perDegree = Math.abs(latitude) > 90 ? 1000 : 1;
  const site: Site = {
    latitudeDeg: latitude / perDegree,
    longitudeDeg: longitude / perDegree,
    altitudeM: isTdwrPattern(pattern) && feedhornM === groundM ? groundM : groundM + feedhornM,
  };
  const isPlace =
    Math.abs(site.latitudeDeg) <= 90 &&
    Math.abs(site.longitudeDeg) <= 180 &&
    (latitude !== 0 || longitude !== 0);
  return { site: isPlace ? site : undefined, pattern };
}

function readRadialBlock(body: ByteCursor, at: number): Constants {
  return {
    unambiguousRangeM: readUnambiguousRangeM(body.at(at + RADIAL_BLOCK.unambiguousRange)),
    nyquistMps: readNyquistMps(body.at(at + RADIAL_BLOCK.nyquist)),
  };
}

function readMoment(body: ByteCursor, at: number, name: string): GateRow {
  const gateCount = body.at(at + MOMENT_BLOCK.gateCount).u16();
  const gateSpacingM = body.at(at + MOMENT_BLOCK.gateSpacing).u16();
  const wordBits = body.at(at + MOMENT_BLOCK.wordBits).u8();
  const scale = body.at(at + MOMENT_BLOCK.scale).f32();
  const codeOffset = body.at(at + MOMENT_BLOCK.offset).f32();
  if (wordBits !== 8 && wordBits !== 16)
    throw body.error(`has ${name} in words of ${wordBits} bits; wanted 8 or 16`);
  if (!(Math.abs(scale) > 1e-6 && Number.isFinite(scale + codeOffset)))
    throw body.error(`has ${name} with scale ${scale} and offset ${codeOffset}`);
  if (gateCount > 0 && gateSpacingM === 0) throw body.error(`has gates of ${name} 0 m apart`);
  return {
    name,
    firstGateM: body.at(at + MOMENT_BLOCK.firstGate).i16(),
    gateSpacingM,
    bytes: body.at(at + MOMENT_BLOCK.codes).bytes((gateCount * wordBits) / 8),
    word: wordBits === 8 ? 'u8' : 'u16',
    gain: 1 / scale,
    offset: -codeOffset / scale,
    firstValueCode: name === 'CFP' ? FIRST_CFP_VALUE_CODE : undefined,
    order: 'big',
    noEchoCode: BELOW_THRESHOLD,
    notMeasuredCode: RANGE_FOLDED,
  };
}
