import { type Faults, isMapping, mappingOf, mergeSettings, type Setting } from '@echosift/core';
import { spelling } from './reading.ts';

/** As `mergeSettings`, for keys in any letter case. */
export function overlay(under: Setting | undefined, over: Setting, faults: Faults): Setting {
  if (!isMapping(over.value)) return over;
  if (Array.isArray(under?.value)) return overlayItems(under, over, faults);
  const base = isMapping(under?.value) ? under : mappingOf([], over);
  const parts = new Map(base.parts);
  for (const [written, part] of over.parts) {
    const key = spelling(written, parts.keys()) ?? written;
    if (part.value === null && parts.has(key)) parts.delete(key);
    else parts.set(key, parts.has(key) ? overlay(parts.get(key), part, faults) : part);
  }
  return mappingOf(parts, base);
}

function overlayItems(list: Setting, over: Setting, faults: Faults): Setting {
  const strays = [...over.parts].filter(([key]) => !list.parts.has(key));
  for (const [key, { at }] of strays)
    faults.add(at, `"${key}" is not a place in this list: wanted 0 to ${list.parts.size - 1}`);
  return strays.length > 0 ? list : mergeSettings(list, over);
}
