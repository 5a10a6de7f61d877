import { packed, record } from './binary.fixture.ts';

/** Rain rate, Z, V, ZDR, KDP, PhiDP, rhoHV, width and flags. */
const CODES = [33_018, 35_768, 31_518, 32_918, 32_818, 49_152, 32_113, 151, 256];

/** Four rays of two gates: one with the codes above, and one of zeros. */
function rays(momentBits: number, anglesOf: (ray: number) => number[]) {
  const rows = CODES.flatMap((code, bit) => (momentBits & (1 << bit) ? [code, 0] : []));
  return [0, 1, 2, 3].map((ray) => packed('u16', [6, ...anglesOf(ray), 2 + 2 * rows.length, ...rows]));
}

export function scnFile({ version = 3, momentBits = 0x1ff, anglesOf = (ray) => [9000 * ray, -100] } = {}) {
  const header = record(80, [
    [0, 'u16', 80, version, 2021, 7, 30, 18, 0, 0],
    [16, 'u16', -33, 30, 36_000, 15, 15, 0, 4, 790, 100, 20_000, 16_000],
    [42, 'u16', 4, 2, 5000],
    [60, 'u16', 35_000, 2021, 7, 30, 16, 0, 0, momentBits],
  ]);
  return Buffer.concat([header, ...rays(momentBits, anglesOf)]);
}

export function scnxFile({ sweepNumber = 1, mode = 3, nyquistDeciMps = 638 } = {}) {
  const header = record(156, [
    [0, 'u16', 156, 10, 2022],
    [6, 'u8', 3, 24, 0, sweepNumber, 0],
    [12, 'u16', 2022],
    [14, 'u8', 3, 24, 0, sweepNumber, 8],
    [22, 'u16', 2006],
    [26, 'u32', 5_355_478, -1_324_397, 3800],
    [40, 'u32', 9_400_000],
    [72, 'u16', 2, 16_000, 20_000, 0, nyquistDeciMps],
    [96, 'u16', mode, 75, 4, 2, 75, sweepNumber, 3],
    [136, 'u16', 0x1ff],
  ]);
  return Buffer.concat([
    header,
    ...rays(0x1ff, (ray) => (mode === 2 ? [4500, 1000 * ray] : [9000 * ray, 50 * sweepNumber])),
  ]);
}
