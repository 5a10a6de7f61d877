import type { MetadataValue, SourceMetadata } from '@echosift/core';
import {
  type AttributeData,
  type AttributesData,
  type DatasetData,
  fitsAttribute,
  type GroupData,
  isOwnAttribute,
  isSameValue,
  toMetadataValue,
  toNumbers,
} from '@echosift/hdf5/write';
import { splitPath } from '../metadata-paths.ts';
import { UNIT_CHANGES, usesSi } from '../versions.ts';

type Entry = readonly [path: string, value: MetadataValue];
type Member = readonly [name: string, member: GroupData | DatasetData];

/**
 * The attributes of one level of the output: the root, a dataset, a quantity or a quality layer. It starts with the
 * source's own, in the units of the version being written. Paths match in any letter case.
 */
export class OutputLevel {
  readonly version: string;
  readonly above: OutputLevel | undefined;
  readonly #attributes = new Map<string, Entry>();
  readonly #variables: Map<string, MetadataValue>;

  constructor(version: string, source: SourceMetadata | undefined, above?: OutputLevel) {
    this.version = version;
    this.above = above;
    this.#variables = new Map(Object.entries(source?.variables ?? {}));
    for (const entry of this.#convert(source)) this.#attributes.set(entry[0].toLowerCase(), entry);
  }

  /**
   * Takes over each `how` attribute of `source` and the levels above it, unless this level already inherits the same.
   * After files are joined, this keeps what only the second file says, with the fields that it is true of.
   */
  inheritFrom(source: SourceMetadata | undefined): void {
    const seen = new Set(this.#attributes.keys());
    for (let level = source; level; level = level.parent) {
      for (const [path, value] of this.#convert(level)) {
        if (path.startsWith('how/') && !seen.has(path.toLowerCase())) this.setEffective(path, value);
        seen.add(path.toLowerCase());
      }
    }
  }

  own(path: string): MetadataValue | undefined {
    return this.#attributes.get(path.toLowerCase())?.[1];
  }

  /** The attribute at this level, or else the one that it inherits. */
  effective(path: string): MetadataValue | undefined {
    return this.own(path) ?? this.above?.effective(path);
  }

  /** An equal attribute keeps its stored type. Undefined changes nothing. */
  set(path: string, data: AttributeData): void {
    if (data === undefined) return;
    const value = toMetadataValue(data);
    const [spelling = path, present] = this.#attributes.get(path.toLowerCase()) ?? [];
    if (!isSameValue(present, value)) this.#attributes.set(path.toLowerCase(), [spelling, value]);
  }

  /** Like `set`, for a value that must be exact, where `set` would let rounding pass. */
  replace(path: string, data: NonNullable<AttributeData>): void {
    this.delete(path);
    this.set(path, data);
  }

  /** Like `set`, but writes nothing when the level inherits the same value. */
  setEffective(path: string, data: AttributeData): void {
    if (data !== undefined && !isSameValue(this.effective(path), toMetadataValue(data))) this.set(path, data);
  }

  setAll(folder: string, attributes: AttributesData): void {
    for (const [name, data] of Object.entries(attributes)) this.set(`${folder}/${name}`, data);
  }

  /** Sets those that the level neither has nor inherits. */
  setDefaults(folder: string, attributes: AttributesData): void {
    for (const [name, data] of Object.entries(attributes))
      if (!this.effective(`${folder}/${name}`)) this.set(`${folder}/${name}`, data);
  }

  delete(path: string): void {
    this.#attributes.delete(path.toLowerCase());
  }

  /** Deletes every list that has a value for each of this many rays. */
  deleteRayLists(rayCount: number): void {
    const isRayList = ({ values }: MetadataValue): boolean =>
      rayCount > 1 &&
      (values.length === rayCount ||
        (values.length === 1 && String(values[0]).match(/[^,]+/g)?.length === rayCount));
    for (const [key, [, value]] of this.#attributes) if (isRayList(value)) this.#attributes.delete(key);
    for (const [path, value] of this.#variables) if (isRayList(value)) this.#variables.delete(path);
  }

  /** The level as a group. Attributes under the name of one of `members`, such as `data/CLASS`, go to that member. */
  toGroup(members: readonly Member[]): GroupData {
    const entries = [...this.#attributes.values(), ...this.#variables].map(
      ([path, value]) => [splitPath(path), value] as const,
    );
    const { attributes, members: folders = [] } = buildGroup(entries);
    const found = new Map(folders);
    return {
      attributes,
      members: [
        ...folders.filter(([name]) => !members.some(([other]) => other === name)),
        ...members.map(
          ([name, member]): Member => [
            name,
            { ...member, attributes: { ...member.attributes, ...found.get(name)?.attributes } },
          ],
        ),
      ],
    };
  }

  #convert(source: SourceMetadata | undefined): Entry[] {
    const isSi = usesSi(this.version);
    const entries = Object.entries(source?.attributes ?? {}).filter(
      ([path]) => !isOwnAttribute(splitPath(path).at(-1) ?? ''),
    );
    if (usesSi(source?.version) === isSi) return entries;
    return entries.map(([path, value]): Entry => {
      const [change, numbers] = [UNIT_CHANGES.get(path.toLowerCase()), toNumbers(value)];
      if (!change || !numbers) return [path, value];
      const converted = {
        ...value,
        values: numbers.map((number) => (isSi ? change.toSi(number) : change.toOlder(number))),
      };
      // From 2.4 on, the name of a list of melting-layer heights ends in _A.
      const isRenamed = numbers.length > 1 && path.startsWith('how/melting_layer');
      return [isRenamed ? path.replace(/(_A)?$/, isSi ? '_A' : '') : path, converted];
    });
  }
}

/** A list that is too long for an attribute becomes a dataset, as ODIM allows. */
function buildGroup(
  entries: readonly (readonly [names: readonly string[], value: MetadataValue])[],
): GroupData {
  const leaves = entries
    .filter(([names]) => names.length === 1)
    .map(([[name], value]) => [name, value] as const);
  const isDataset = (value: MetadataValue): boolean =>
    value.attributes !== undefined || !fitsAttribute(value);
  const folders = new Set(entries.filter(([names]) => names.length > 1).map(([[folder]]) => folder));
  const below = (folder: string): typeof entries =>
    entries
      .filter(([names]) => names.length > 1 && names[0] === folder)
      .map(([names, value]) => [names.slice(1), value]);
  return {
    attributes: Object.fromEntries(leaves.filter(([, value]) => !isDataset(value))),
    members: [
      ...[...folders].map((folder): Member => [folder, buildGroup(below(folder))]),
      ...leaves
        .filter(([, value]) => isDataset(value))
        .map(
          ([name, { values, shape, attributes }]): Member => [
            name,
            { shape, attributes, content: ArrayBuffer.isView(values) ? values : { strings: values } },
          ],
        ),
    ],
  };
}
