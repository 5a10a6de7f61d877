import { packed, record } from './binary.fixture.ts';

export const START_MS = Date.UTC(2023, 10, 27, 17, 35);
const toCode = (angleDeg: number) => Math.round((angleDeg * 65535) / 360);

/** The name, bytes a gate, scale type, factors, and the codes of three gates. */
const MOMENTS = [
  ['W', 1, 1, [1 / 256, 0, 0], [0, 0, 31]],
  ['V', 1, 1, [1 / 128, -1, 0], [0, 0, 63]],
  ['UZ', 1, 1, [0.5, -32.25, 0], [0, 1, 124]],
  ['Z_CLUT', 1, 1, [0.5, -32.25, 0], [164, 0, 124]],
  ['RHO', 1, 2, [1.003, 100, -1], [0, 0, 200]],
  ['PHIDP', 2, 1, [1 / 32768, -1, 0], [0, 0, 49_152]],
  ['CLUT', 1, 1, [1, 0, 0], [200, 0, 1]],
] as const;

/** Three rays, each one degree wide. The first one straddles north. */
export function mFile({
  position = 1,
  elevationDeg = -0.2,
  startS = 0,
  antennaMode = 0,
  scaleType = 0,
} = {}) {
  const header = record(88, [
    [0, 'text', 'EDPF'],
    [12, 'text', 'Albis'],
    [44, 'f32', 47.25, 8.5, 938],
    [56, 'u8', position, position, 20, antennaMode],
    [64, 'u16', 300, MOMENTS.length],
    [68, 'f32', 0.5, 5, 0.5, 0],
    [84, 'u32', 4],
  ]);
  const listed = MOMENTS.map(([name, codeBytes, type, factors], id) =>
    record(48, [
      [0, 'u32', id],
      [5, 'u8', codeBytes],
      [8, 'text', name],
      [32, 'f32', ...factors],
      [44, 'u8', scaleType || type],
    ]),
  );
  const rays = [0, 1, 2].flatMap((ray) => {
    const angles =
      antennaMode === 1 ? [45, ray, 45, ray + 1] : [ray - 0.4, elevationDeg, ray + 0.6, elevationDeg];
    const rayHeader = record(42, [
      [4, 'u16', ...angles.map(toCode), ray, 33],
      [20, 'f32', 640],
      [36, 'u32', 2],
    ]);
    rayHeader.writeBigUInt64LE(BigInt(START_MS / 10 + 100 * startS + 5 * ray), 24);
    const rows = MOMENTS.flatMap(([, codeBytes, , , codes], id) => [
      packed('u32', [id, 3 * codeBytes]),
      packed(codeBytes === 1 ? 'u8' : 'u16', [...codes]),
    ]);
    return [rayHeader, ...rows];
  });
  return Buffer.concat([header, ...listed, Buffer.from('meta'), ...rays]);
}

/** A PL file of three rays of one gate. */
export function pFile(timeS = Date.UTC(2015, 5, 1) / 1000) {
  const rays = [0, 1, 2].flatMap((ray) => [
    record(
      64,
      [
        [4, 'text', 'ALB'],
        [12, 'u16', ...[1, ray, 1, ray + 1].map(toCode)],
        [22, 'u8', 3],
        [28, 'u16', 33, 1],
        [32, 'u32', 10],
        [40, 'u32', timeS],
        [44, 'u16', 300],
        [48, 'f32', 8.25, 0.5],
      ],
      'big',
    ),
    Buffer.from([51, 255, 124, 122, 143, 200, 0xc0, 0, 126, 125]),
  ]);
  return Buffer.concat(rays);
}
