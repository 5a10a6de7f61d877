import { type Field, relabelField, rescaleField } from './field.ts';
import { withPhasePeriod } from './phase.ts';
import { STANDARD_FIELDS, type StandardField } from './standard-fields.ts';
import { knownUnit } from './units.ts';

/** A field as a reader finds it. Its unit is the file's, or '' when the file gives none. */
export interface FoundField {
  readonly name: string;
  readonly field: Field;
  /** The CF `standard_name`, where the format has them. */
  readonly cfName?: string;
}

const CONVERSION_FACTORS: Readonly<Record<string, number>> = { 'rad>deg': 180 / Math.PI, '%>1': 0.01 };
const NO_MATCH = Number.POSITIVE_INFINITY;
const FALLBACKS = new Map(
  Object.entries(STANDARD_FIELDS).flatMap(([name, { fallbackAliases = [] }]) =>
    fallbackAliases.map((alias): [string, string] => [alias.toLowerCase(), name]),
  ),
);

/**
 * Gives fields their standard names and units. If a file has both `DBZ` and `REF`, then `DBZ`, which the
 * table lists first, becomes `DBZH`, and `REF` keeps its name. No field is lost.
 */
export function nameFields(found: readonly FoundField[], dialect = ''): Map<string, Field> {
  const matches = found
    .flatMap((entry) =>
      Object.keys(STANDARD_FIELDS).map((name) => ({ entry, name, rank: rankMatch(entry, name, dialect) })),
    )
    .filter(({ rank }) => rank !== NO_MATCH)
    .sort((a, b) => a.rank - b.rank);

  const standardNames = new Map<FoundField, string>();
  const taken = new Set<string>();
  const matched = new Set<FoundField>();
  for (const { entry, name } of matches) {
    // Only a field's best match counts: a second DBTH must not turn into DBZH by its CF name.
    if (!matched.has(entry) && !taken.has(name)) {
      standardNames.set(entry, name);
      taken.add(name);
    }
    matched.add(entry);
  }

  return new Map(
    found.map((entry) => {
      const standardName = standardNames.get(entry);
      const name = standardName ?? freeName(entry.name, taken);
      taken.add(name);
      const sourceName = entry.field.sourceName ?? (name === entry.name ? undefined : entry.name);
      const unit = knownUnit(entry.field.unit) ?? entry.field.unit;
      const field = relabelField(entry.field, { sourceName, unit });
      return [name, standardName ? asStandardField(field, standardName) : field];
    }),
  );
}

/** `name`, or `name_2`, `name_3` and so on when it is taken. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let candidate = name;
  for (let copy = 2; taken.has(candidate); copy++) candidate = `${name}_${copy}`;
  return candidate;
}

/** The field in the unit of a standard one. A unit that means something else stays, for ports to refuse. */
export function asStandardField(field: Field, standardName: string): Field {
  const standard = STANDARD_FIELDS[standardName];
  const stated = knownUnit(field.unit);
  const factor = CONVERSION_FACTORS[`${stated}>${standard.unit}`];
  const isLinearPower = stated === 'mm6/m3';
  const named = relabelField(factor ? rescaleField(field, factor) : field, {
    unit: isLinearPower ? stated : standard.unit,
    description: field.description ?? standard.description,
  });
  return standard.unit === 'deg' ? withPhasePeriod(named) : named;
}

/** Lower is better: the format's own name, the standard name, a vendor's name, the CF name, then a fallback. */
function rankMatch({ name, cfName }: FoundField, standardName: string, dialect: string): number {
  const standard: StandardField = STANDARD_FIELDS[standardName];
  const aliases = standard.aliases?.map((alias) => alias.toLowerCase()) ?? [];
  const inDialect = aliases.indexOf(`${dialect}:${name}`.toLowerCase());
  if (inDialect >= 0) return inDialect;
  if (name === standardName) return 100;
  const alias = aliases.indexOf(name.toLowerCase());
  if (alias >= 0) return 200 + alias;
  // After the aliases, so that the table can rank a name such as uPhiDP below another.
  if (name.toUpperCase() === standardName) return 101;
  // A fallback alias says more than a CF name does: DBZ_TOT has the CF name of DBZH, and is not DBZH.
  const fallback = FALLBACKS.get(name.toLowerCase());
  const hasCfName = cfName && (cfName === standard.cfName || standard.cfAliases?.includes(cfName));
  if (hasCfName && (fallback ?? standardName) === standardName) return 300;
  return fallback === standardName ? 400 : NO_MATCH;
}

/** The standard name that a field gets as a last resort, such as `DBTH` for `DBZ_TOT`. */
export function findStandardNameByFallback(fileName: string): string | undefined {
  return FALLBACKS.get(fileName.toLowerCase());
}
