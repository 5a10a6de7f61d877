import { type Faults, isMapping, mappingOf, type Setting } from '@echosift/core';
import { spelling } from './reading.ts';

/**
 * `over` laid on `under`. Mappings merge, a null takes a key away, and all else replaces. A mapping
 * whose keys are places in a list, as `--set` makes from `trapezoid.2=50`, changes those items.
 */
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
  const parts = new Map(list.parts);
  for (const [key, part] of over.parts) {
    if (parts.has(key)) parts.set(key, overlay(parts.get(key), part, faults));
    else faults.add(part.at, `"${key}" is not a place in this list: wanted 0 to ${parts.size - 1}`);
  }
  return { value: [...parts.values()].map(({ value }) => value), parts, at: over.at };
}
