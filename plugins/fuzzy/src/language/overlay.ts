import { type Faults, isMapping, mappingOf, mergeSettings, type Setting } from '@echosift/core';
import { RULE_KEYS } from './keys.ts';
import { findSpelling } from './reading.ts';

/** As `mergeSettings`, for keys in any letter case. A rule that is given a membership function loses its old one. */
export function overlay(
  under: Setting | undefined,
  over: Setting,
  faults: Faults,
  path: readonly string[] = [],
): Setting {
  if (!isMapping(over.value)) return over;
  if (Array.isArray(under?.value)) return overlayItems(under, over, faults);
  const base = isMapping(under?.value) ? under : mappingOf([], over);
  const parts = new Map(base.parts);
  const listMembershipKeys = (rule: Setting): string[] =>
    [...rule.parts].flatMap(([key, { value }]) =>
      value === null || findSpelling(key, Object.keys(RULE_KEYS)) ? [] : key,
    );
  const given = path.at(-2) === 'rules' ? listMembershipKeys(over) : [];
  for (const old of given.length > 0 ? listMembershipKeys(base) : [])
    if (!findSpelling(old, over.parts.keys())) parts.delete(old);
  for (const [written, part] of over.parts) {
    const key = findSpelling(written, parts.keys()) ?? written;
    if (part.value === null && parts.has(key)) parts.delete(key);
    else
      parts.set(
        key,
        parts.has(key) ? overlay(parts.get(key), part, faults, [...path, key.toLowerCase()]) : part,
      );
  }
  return mappingOf(parts, base);
}

function overlayItems(list: Setting, over: Setting, faults: Faults): Setting {
  const strays = [...over.parts].filter(([key]) => !list.parts.has(key));
  for (const [key, { at }] of strays)
    faults.add(at, `"${key}" is not a place in this list: wanted 0 to ${list.parts.size - 1}`);
  return strays.length > 0 ? list : mergeSettings(list, over);
}
