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
const NO_CLAIM = Number.POSITIVE_INFINITY;

/**
 * Gives fields their standard names and units. When two have a claim to one name the better claim
 * gets it and the other keeps the file's name, so none is lost.
 */
export function nameFields(found: readonly FoundField[], dialect = ''): Map<string, Field> {
  const claims = found
    .flatMap((entry) =>
      Object.keys(STANDARD_FIELDS).map((name) => ({ entry, name, rank: claimRank(entry, name, dialect) })),
    )
    .filter(({ rank }) => rank !== NO_CLAIM)
    .sort((a, b) => a.rank - b.rank);

  const standardNames = new Map<FoundField, string>();
  const taken = new Set<string>();
  const heard = new Set<FoundField>();
  for (const { entry, name } of claims) {
    // Only a field's best claim counts: a second DBTH must not turn into DBZH by its CF name.
    if (!heard.has(entry) && !taken.has(name)) {
      standardNames.set(entry, name);
      taken.add(name);
    }
    heard.add(entry);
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

/** Lower is better: the dialect's own word, the standard name, a vendor's name, then the CF name. */
function claimRank({ name, cfName }: FoundField, standardName: string, dialect: string): number {
  const standard: StandardField = STANDARD_FIELDS[standardName];
  const aliases = standard.aliases?.map((alias) => alias.toLowerCase()) ?? [];
  const inDialect = aliases.indexOf(`${dialect}:${name}`.toLowerCase());
  if (inDialect >= 0) return inDialect;
  if (name === standardName) return 100;
  const alias = aliases.indexOf(name.toLowerCase());
  if (alias >= 0) return 200 + alias;
  // After the aliases, so that the table can rank a name such as uPhiDP below another.
  if (name.toUpperCase() === standardName) return 101;
  return cfName && (cfName === standard.cfName || standard.cfAliases?.includes(cfName)) ? 300 : NO_CLAIM;
}
