// Writes small Universal Format files.

export const MISSING = -32_768;

export const DZ = { name: 'DZ', scale: 100, codes: [1050, -325, MISSING, 0] };
export const VR = { name: 'VR', scale: 10, codes: [-125, 33], extra: [265, 0] };

/** A number is one word, and text is one for each two letters. */
type Word = number | string;

const wordCount = (words: Word[]) =>
  words.reduce<number>((sum, word) => sum + (typeof word === 'string' ? word.length / 2 : 1), 0);

function fieldWords(
  { scale, codes, extra = [], rangeKm = 1, adjustmentM = 75, gateSpacingM = 150 },
  at: number,
): Word[] {
  const data = at + 19 + wordCount(extra);
  const beam = [gateSpacingM, 60, 60, 1, 0, 5.5 * 64, 32];
  return [
    data,
    scale,
    rangeKm,
    adjustmentM,
    gateSpacingM,
    codes.length,
    ...beam,
    '  ',
    0,
    0,
    '  ',
    1000,
    16,
    ...extra,
    ...codes,
  ];
}

function recordWords(ray, fields, recordNumber: number, recordCount: number): Word[] {
  const {
    volume = 1,
    sweep = 1,
    number,
    mode = 1,
    time = [98, 7, 4, 12, 30, number],
    zone = 'UT',
    missing = MISSING,
  } = ray;
  const listed: Word[] = [];
  const blocks: Word[] = [];
  for (const field of fields) {
    const at = 49 + 2 * fields.length + wordCount(blocks);
    listed.push(field.name, at);
    blocks.push(...fieldWords(field, at));
  }
  const [azimuth, elevation, fixed] = [ray.azimuthDeg, ray.elevationDeg, ray.fixedAngleDeg].map(
    (deg) => deg * 64,
  );
  const place = ['RADAR   ', 'HILLTOP ', -12, -15, -36 * 64, 131, 3, 0, 50];
  const rest = [
    ...[46, 46, 46, 1, volume, number, recordNumber, sweep, ...place, ...time, zone],
    ...[azimuth, elevation, mode, fixed, 640, 98, 7, 5, 'TEST    ', missing],
    ...[ray.fields.length, recordCount, fields.length, ...listed, ...blocks],
  ];
  return ['UF', 2 + wordCount(rest), ...rest];
}

/** `little` leaves text as it is; `swapped` exchanges its bytes too. */
function encode(words: Word[], order: string) {
  const bytes = words.map((word) => {
    if (typeof word === 'string') return Buffer.from(word);
    const big = Buffer.from([word >> 8, word]);
    return order === 'little' ? big.swap16() : big;
  });
  return order === 'swapped' ? Buffer.concat(bytes).swap16() : Buffer.concat(bytes);
}

export function ufRecords(
  rays,
  { lengthBytes = 4, order = 'big', fieldsInRecord = 99, spareBytes = 0 } = {},
): Buffer[] {
  return rays.flatMap((ray) => {
    const count = Math.ceil(ray.fields.length / fieldsInRecord);
    return Array.from({ length: count }, (_, index) => {
      const fields = ray.fields.slice(index * fieldsInRecord, (index + 1) * fieldsInRecord);
      const body = Buffer.concat([
        encode(recordWords(ray, fields, index + 1, count), order),
        Buffer.alloc(spareBytes, 0x55),
      ]);
      const length = Buffer.alloc(lengthBytes);
      if (lengthBytes) length[order === 'big' ? 'writeUIntBE' : 'writeUIntLE'](body.length, 0, lengthBytes);
      return Buffer.concat([length, body, length]);
    });
  });
}

/** Three rays for each sweep, a PPI unless it says otherwise. */
export function raysOf(sweeps) {
  return sweeps.flatMap(
    ({ at = (ray) => ({ azimuthDeg: 120 * ray - 10, elevationDeg: 1.5 }), ...sweep }, index) =>
      [0, 1, 2].map((ray) => ({
        sweep: index + 1,
        number: 3 * index + ray + 1,
        fixedAngleDeg: 1.5,
        fields: [DZ, VR],
        ...at(ray),
        ...sweep,
      })),
  );
}
