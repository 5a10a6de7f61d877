import type { Rgb } from '@echosift/drawing';
import { UNCLASSIFIED_COLOUR } from '@echosift/drawing/colours';
import { rounded } from '@echosift/runner/text';
import { session } from './state/session.ts';

export const toCss = (colour: Rgb): string => `rgb(${colour.join()})`;

export function findLabelColour(label: string | undefined): string {
  return toCss(session.value.labelClasses.find(({ name }) => name === label)?.colour ?? UNCLASSIFIED_COLOUR);
}

export const formatShare = (share: number | null | undefined): string =>
  typeof share === 'number' ? `${(100 * share).toFixed(1)} %` : '–';

/** A missing number arrives as null. */
export const formatCell = (value: string | number | null): string =>
  typeof value === 'number' ? rounded(value) : (value ?? '–');

export const toWords = (name: string): string => name.replaceAll('_', ' ');
