import {
  type Field,
  findStandardNameByFallback,
  type Gates,
  type Geometry,
  lazyField,
  type Sweep,
} from '@echosift/model';

const blankedFields = new WeakMap<Field, Field>();

/**
 * A sweep's field as a step may read it: rays in transition count as not measured, and an unusable field
 * counts as absent. Writers get the field itself.
 */
export function prepareFieldForSteps(field: Field, { inTransition, gateCount }: Geometry): Field | undefined {
  if (field.unusable) return undefined;
  if (!inTransition?.includes(1)) return field;
  const { unit, description, periodDeg, classes, sourceName } = field;
  const blanked =
    blankedFields.get(field) ??
    lazyField({ unit, description, periodDeg, classes, sourceName }, () =>
      blankRays(field, inTransition, gateCount),
    );
  blankedFields.set(field, blanked);
  return blanked;
}

/** A sweep's fields by their names, and also by the file's name where that is a fallback alias, such as DBZ_TOT. */
export function indexFieldsByReference({ fields }: Sweep): Sweep['fields'] {
  const aliased = [...fields].flatMap(([name, field]): [string, Field][] =>
    field.sourceName && findStandardNameByFallback(field.sourceName) === name
      ? [[field.sourceName, field]]
      : [],
  );
  return aliased.length > 0 ? new Map([...aliased, ...fields]) : fields;
}

function blankRays(field: Field, isBlank: Uint8Array, gateCount: number): Gates {
  const values = field.values.slice();
  const noEcho = field.noEcho?.slice();
  for (let ray = 0; ray < isBlank.length; ray++) {
    if (!isBlank[ray]) continue;
    values.fill(Number.NaN, ray * gateCount, (ray + 1) * gateCount);
    noEcho?.fill(0, ray * gateCount, (ray + 1) * gateCount);
  }
  return { values, noEcho };
}
