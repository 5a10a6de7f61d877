import * as z from 'zod';
import { readNumber } from './number-text.ts';

/** An option written with its unit. Defaults are written the same way: `.prefault('2 km')`. */
export type Quantity = z.ZodType<number, string | number>;

interface Dimension {
  /** Factors to the unit that plugins receive. */
  readonly units: Readonly<Record<string, number>>;
  readonly example: string;
  /** Where only one unit is in use, a bare number is not ambiguous. */
  readonly allowsBareNumber?: boolean;
}

function createQuantity({ units, example, allowsBareNumber }: Dimension): Quantity {
  const wanted = `wanted a value such as "${example}"`;
  const factors = new Map(Object.entries(units).map(([unit, factor]) => [unit.toLowerCase(), factor]));
  return z.union([z.string(), z.number()], { error: wanted }).transform((written, context) => {
    const refuse = (message: string): never => {
      context.addIssue({ code: 'custom', message });
      return z.NEVER;
    };
    const [, digits = '', unit = ''] =
      /^([\d.,+\u2212-]+(?:e[+-]?\d+)?)\s*(.*)$/i.exec(String(written).trim()) ?? [];
    const number = readNumber(digits);
    if (!number) return refuse(`${wanted}, found "${written}"`);
    if ('fault' in number) return refuse(number.fault);
    if (unit === '' && (allowsBareNumber || number.value === 0)) return number.value;
    const factor = factors.get(unit.toLowerCase());
    if (factor !== undefined) return number.value * factor;
    const problem = unit === '' ? `${written} needs a unit` : `"${unit}" is the wrong unit`;
    return refuse(`${problem}: use ${Object.keys(units).join(' or ')}, as in "${example}"`);
  });
}

const LENGTH_UNITS = { km: 1000, m: 1, cm: 0.01, mm: 0.001 };

export const quantity = {
  /** Metres, of either sign. */
  distance: (): Quantity => createQuantity({ units: LENGTH_UNITS, example: '2 km' }),
  /** Metres, more than zero. */
  length: (): Quantity =>
    quantity
      .distance()
      .refine((lengthM) => lengthM > 0 && Number.isFinite(lengthM), 'must be more than zero'),
  /** Degrees. */
  angle: (): Quantity =>
    createQuantity({
      units: { deg: 1, degree: 1, degrees: 1, '°': 1 },
      example: '1.5 deg',
      allowsBareNumber: true,
    }),
  /** Seconds. */
  duration: (): Quantity =>
    createQuantity({ units: { h: 3600, min: 60, s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6 }, example: '500 us' }),
  /** Hertz. */
  frequency: (): Quantity =>
    createQuantity({ units: { GHz: 1e9, MHz: 1e6, kHz: 1e3, Hz: 1 }, example: '9.42 GHz' }),
  /** A number in one unit, which may be written after it: `quantity.in('dB')`. */
  in: (unit: string): Quantity =>
    createQuantity({ units: { [unit]: 1 }, example: `3 ${unit}`, allowsBareNumber: true }),
};
