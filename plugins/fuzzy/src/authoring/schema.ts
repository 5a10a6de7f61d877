import { BANDS, type MembershipPlugin } from '@echosift/core';
import * as z from 'zod';
import {
  CLASS_KEYS,
  CONDITION_KEYS,
  FALLBACK_KEYS,
  GROUP_KEYS,
  INPUT_KEYS,
  OVERRULE_KEYS,
  RULE_KEYS,
  SETTABLE_KEYS,
  TOP_KEYS,
} from '../language/keys.ts';
import { getShortName } from '../language/reading.ts';
import { MEMBERSHIPS } from '../methods/memberships.ts';

/** The named parts under a key, with that key's description. */
function named(key: z.ZodType, part: z.ZodType): z.ZodType {
  return z.record(z.string(), part.nullable()).describe(key.description ?? '');
}

/** The form of a whole rule-set file, for editors. Names are checked only when a step loads it. */
export function ruleSetSchema(memberships: readonly MembershipPlugin[] = MEMBERSHIPS): z.ZodType {
  const functions = memberships.map((plugin) => [
    getShortName(plugin),
    (plugin.options ?? z.unknown()).optional().describe(plugin.description),
  ]);
  const rule: z.ZodType = z.union([
    z.strictObject({ ...RULE_KEYS, ...Object.fromEntries(functions) }),
    z.strictObject({
      ...GROUP_KEYS,
      rules: named(
        GROUP_KEYS.rules,
        z.lazy(() => rule),
      ),
    }),
  ]);
  const rules = named(CLASS_KEYS.rules, rule).optional();
  const overrule = z.strictObject({
    ...OVERRULE_KEYS,
    when: named(OVERRULE_KEYS.when, z.strictObject(CONDITION_KEYS)),
  });
  const fallback = z.strictObject({
    ...FALLBACK_KEYS,
    classes: named(FALLBACK_KEYS.classes, z.strictObject({ rules })).optional(),
  });
  return z.strictObject({
    ...TOP_KEYS,
    inputs: named(TOP_KEYS.inputs, z.strictObject(INPUT_KEYS)),
    classes: named(TOP_KEYS.classes, z.strictObject({ ...CLASS_KEYS, rules })),
    vetoes: named(TOP_KEYS.vetoes, overrule).optional(),
    guards: named(TOP_KEYS.guards, overrule).optional(),
    fallbacks: named(TOP_KEYS.fallbacks, fallback).optional(),
    bands: z.partialRecord(z.enum(BANDS), z.strictObject(SETTABLE_KEYS)).optional(),
  });
}
