import { type Field, nameFields, relabelField } from '@echosift/core';
import type { Moment } from './moment.ts';

/** By `TypeName` in lower case. Names that other formats use too, such as `RhoHV`, need no entry. */
const STANDARD_NAMES: ReadonlyMap<string, string> = new Map([
  ['corrected_intensity', 'DBZH'],
  ['uncorrected_intensity', 'DBTH'],
  ['vertical_intensity', 'DBZV'],
  ['radial_velocity', 'VRADH'],
  ['aliasedvelocity', 'VRADH'],
  ['vertical_radial_velocity', 'VRADV'],
  ['spectrumwidth', 'WRADH'],
  ['vertical_width', 'WRADV'],
]);

/** The fields of one sweep. `Intensity` is the reflectivity, unless there is a corrected one beside it. */
export function nameMoments(moments: readonly Moment[]): Map<string, Field> {
  const hasCorrected = moments.some(({ typeName }) => typeName.toLowerCase() === 'corrected_intensity');
  const names = new Map([...STANDARD_NAMES, ['intensity', hasCorrected ? 'DBTH' : 'DBZH']]);
  return nameFields(
    moments.map(({ typeName, field }) => {
      const name = names.get(typeName.toLowerCase());
      return name
        ? { name, field: relabelField(field, { sourceName: typeName }) }
        : { name: typeName, field };
    }),
  );
}
