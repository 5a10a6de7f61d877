/** Where something was written. */
export interface Place {
  /** A path, or words such as `--set kdp.window=1km`. */
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** What paths written there are relative to. The working folder when absent. */
  readonly folder?: string;
}

/** Something wrong in a setting, with its place. */
export interface Fault {
  readonly at: Place;
  readonly message: string;
}

/** A value from a pipeline, rule set or profile that remembers its place, and so does each part of it. */
export interface Setting {
  /** Plain data. */
  readonly value: unknown;
  readonly at: Place;
  /** The place of its key, when it is the value of one. */
  readonly keyAt?: Place;
  /** A mapping's entries, or a list's items under '0', '1' and so on. */
  readonly parts: ReadonlyMap<string, Setting>;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Data that was not read from a file: every part of it has the same place. */
export function settingOf(value: unknown, at: Place): Setting {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const given = entries.filter(([, part]) => part !== undefined);
  return { value, at, parts: new Map(given.map(([key, part]) => [key, settingOf(part, at)])) };
}

/** The part at a path. One that was not written has no value, and the place of the nearest that was. */
export function settingAt(setting: Setting, ...path: readonly PropertyKey[]): Setting {
  return path.reduce<Setting>(
    (parent, key) => parent.parts.get(String(key)) ?? settingOf(undefined, parent.keyAt ?? parent.at),
    setting,
  );
}

/** A mapping in the place of `like`, with these entries. */
export function mappingOf(
  entries: Iterable<readonly [string, Setting]>,
  like: Pick<Setting, 'at' | 'keyAt'>,
): Setting {
  const parts = new Map(entries);
  const value = Object.fromEntries([...parts].map(([key, part]) => [key, part.value]));
  return { value, at: like.at, keyAt: like.keyAt, parts };
}

/**
 * Merges `over` into `under`. Mappings are merged key by key, a null removes an inherited key, and any other
 * value replaces the old one. A mapping whose keys are list indexes, as `--set` makes of `trapezoid.2=50`,
 * changes those items.
 */
export function mergeSettings(under: Setting, over: Setting): Setting {
  if (over.value === undefined) return under;
  if (
    Array.isArray(under.value) &&
    isMapping(over.value) &&
    [...over.parts.keys()].every((key) => under.parts.has(key))
  ) {
    const items = [...under.parts].map(([key, item]) => mergeSettings(item, settingAt(over, key)));
    return { value: items.map(({ value }) => value), at: over.at, parts: new Map(Object.entries(items)) };
  }
  if (!isMapping(under.value) || !isMapping(over.value)) return over;
  const parts = new Map(under.parts);
  for (const [key, part] of over.parts) {
    const inherited = parts.get(key);
    if (inherited && inherited.value !== null && part.value === null) parts.delete(key);
    else parts.set(key, inherited ? mergeSettings(inherited, part) : part);
  }
  return mappingOf(parts, under);
}
