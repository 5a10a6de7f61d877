import type { Field } from '@echosift/core';

/** The unit of a difference or a spread of the field's values. */
export const differenceUnitOf = ({ unit }: Field): string => (unit === 'dBZ' ? 'dB' : unit);
