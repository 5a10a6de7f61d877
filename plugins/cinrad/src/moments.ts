import type { GateRow } from '@echosift/bytes';
import type { Cut } from './header.ts';
import type { Moment } from './radials.ts';

const NAMES: Readonly<Record<number, string>> = {
  1: 'dBT',
  2: 'dBZ',
  3: 'V',
  4: 'W',
  5: 'SQI',
  6: 'CPA',
  7: 'ZDR',
  8: 'LDR',
  9: 'CC',
  10: 'PhiDP',
  11: 'KDP',
  12: 'CP',
  14: 'HCL',
  15: 'CF',
  16: 'SNRH',
  17: 'SNRV',
  19: 'POTS',
  21: 'COP',
  26: 'VELSZ',
  27: 'DR',
  32: 'Zc',
  33: 'Vc',
  34: 'Wc',
  35: 'ZDRc',
};

/** The units of the moments that have no standard name. */
export const UNITS: Readonly<Record<string, string>> = {
  Zc: 'dBZ',
  Vc: 'm/s',
  Wc: 'm/s',
  VELSZ: 'm/s',
  ZDRc: 'dB',
};

const DOPPLER = ['V', 'W', 'Vc', 'Wc', 'VELSZ'];
const REFLECTIVITY = ['dBT', 'dBZ', 'Zc'];

/** Below the threshold; then range folded, not scanned, unknown and reserved. */
const SPECIAL_CODES = { noEchoCode: 0, notMeasuredCode: 1, firstValueCode: 5 } as const;

const nameMoment = ({ type }: Moment): string => NAMES[type] ?? `TYPE_${type}`;
const countGates = (moment: Moment): number => moment.dataBytes / moment.gateBytes;

/** The moments of one radial. `getGateBytes` gives a moment's gates. */
export function decodeMoments(
  moments: readonly Moment[],
  cut: Cut,
  getGateBytes: (moment: Moment) => Uint8Array,
  warn: (message: string) => void,
): GateRow[] {
  return moments.flatMap((moment): GateRow[] => {
    const { scale, offset, gateBytes } = moment;
    const name = nameMoment(moment);
    if (scale === 0 || gateBytes > 2) {
      warn(`${name} is left out where it has the scale ${scale} and ${gateBytes} bytes a gate`);
      return [];
    }
    const gateSpacingM = hasDopplerGates(moment, moments) ? cut.dopplerSpacingM : cut.logSpacingM;
    const ranges = { gateSpacingM, firstGateM: cut.startRangeM + gateSpacingM / 2 };
    const packing = { gain: 1 / scale, offset: -offset / scale, ...SPECIAL_CODES };
    return [
      {
        name,
        ...ranges,
        ...packing,
        bytes: getGateBytes(moment),
        word: gateBytes === 1 ? 'u8' : 'u16',
        order: 'little',
      },
    ];
  });
}

/** The format does not say which spacing the polarimetric moments have, but their number of gates shows it. */
function hasDopplerGates(moment: Moment, all: readonly Moment[]): boolean {
  if (DOPPLER.includes(nameMoment(moment))) return true;
  const isAsLongAs = (names: readonly string[]): boolean =>
    all.some((other) => names.includes(nameMoment(other)) && countGates(other) === countGates(moment));
  return isAsLongAs(DOPPLER) && !isAsLongAs(REFLECTIVITY);
}
