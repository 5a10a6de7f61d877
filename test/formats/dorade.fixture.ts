import { packed, record } from './binary.fixture.ts';

export const BAD = -32768;
const CODE_TYPES = [undefined, 'u8', 'u16', 'u32', 'f32'] as const;
const ATTITUDE = { heading: 0, roll: 0, pitch: 0, rotation: 0, tilt: 0 };

/** One sweep. Each ray has DBZ, stored as `2 * value + 10`, with the codes given. */
export function doradeFile({
  order = 'big',
  cells = 'CELV',
  segments = [[4, 100]],
  format = 2,
  codes = [70, BAD, BAD, 30],
  isCompressed = false,
  dataId = 'RDAT',
  radarType = 0,
  scanMode = 8,
  primaryAxis = 0,
  corrections = [],
  number = 1,
  fixedAngleDeg = 0.5,
  rays = [{ azimuth: 10 }, { azimuth: 11 }, { azimuth: 12 }] as {
    azimuth?: number;
    elevation?: number;
    status?: number;
    attitude?: object;
  }[],
} = {}) {
  const block = (id: string, sizeBytes: number, entries = []) =>
    record(sizeBytes, [[0, 'text', id], [4, 'u32', sizeBytes], ...entries], order);
  const counts = segments.map(([count]) => count);
  const spacingsM = segments.map(([, spacingM]) => spacingM);
  const stepsM = segments.flatMap(([count, spacingM]) => Array(count).fill(spacingM));
  const rangesM = stepsM.map((_, cell) => stepsM.slice(0, cell).reduce((sum, stepM) => sum + stepM, 1000));
  const ranges = {
    CELV: block('CELV', 12 + 4 * rangesM.length, [
      [8, 'u32', rangesM.length],
      [12, 'f32', ...rangesM],
    ]),
    CSFD: block('CSFD', 64, [
      [8, 'u32', counts.length],
      [12, 'f32', 1000, ...spacingsM],
      [48, 'u16', ...counts],
    ]),
    CSPD: block('CSPD', 36, [
      [8, 'u16', counts.length, 1000, ...spacingsM],
      [24, 'u16', ...counts],
    ]),
  };
  const data = packed(CODE_TYPES[format] ?? 'u16', codes, order);
  const dataByte = dataId === 'RDAT' ? 16 : 56;
  const row = block(dataId, dataByte + data.length, [[8, 'text', 'DBZ']]);
  data.copy(row, dataByte);
  const rayBlocks = rays.flatMap(({ azimuth = 0, elevation = 0.5, status = 0, attitude }, ray) => {
    const { heading, roll, pitch, rotation, tilt } = { ...ATTITUDE, ...attitude };
    const time = ray === 0 && number === 1 ? [23, 59, 59, 500] : [0, number - 1, ray, 0];
    return [
      block('RYIB', 44, [
        [12, 'u32', 102],
        [16, 'u16', ...time],
        [24, 'f32', azimuth, elevation],
        [40, 'u32', status],
      ]),
      ...(attitude
        ? [
            block('ASIB', 80, [
              [8, 'f32', -80 + ray, 25, 3],
              [36, 'f32', heading, roll, pitch, 0, rotation, tilt],
            ]),
          ]
        : []),
      row,
    ];
  });
  return Buffer.concat([
    block('SSWB', 196),
    block('VOLD', 72, [
      [10, 'u16', 1],
      [36, 'u16', 2008, 4, 11, 23, 59, 59],
    ]),
    block('RADD', 300, [
      [8, 'text', 'TEST'],
      [48, 'u16', radarType, scanMode],
      [68, 'u16', Number(isCompressed)],
      [80, 'f32', -86.75, 34.5, 0.25, 16],
      [100, 'u16', 1, 2],
      [104, 'f32', 5.6],
      [124, 'f32', 1.25, 1],
      [144, 'u32', primaryAxis],
    ]),
    block('PARM', 216, [
      [8, 'text', 'DBZ'],
      [72, 'u16', 150, 0, 56, format],
      [92, 'f32', 2, 10],
      [100, 'u32', format === 1 ? -128 : BAD],
    ]),
    ranges[cells],
    block('CFAC', 72, [[8, 'f32', ...corrections]]),
    block('SWIB', 40, [
      [8, 'text', 'TEST'],
      [16, 'u32', number, rays.length],
      [32, 'f32', fixedAngleDeg],
    ]),
    ...rayBlocks,
    block('NULL', 8),
  ]);
}

/** A sweep of a tail radar, with a ray for each attitude. */
export const tailFile = (attitudes: object[], changes = {}) =>
  doradeFile({
    radarType: 3,
    scanMode: 9,
    fixedAngleDeg: -20,
    rays: attitudes.map((attitude) => ({ attitude })),
    ...changes,
  });
