import { InputError } from '@echosift/model';
import type { Attributes } from '../attributes.ts';
import { type Container, type Group, getIgnoringCase, type Variable } from '../container.ts';
import { type ElementType, swapIfBigEndian } from '../elements.ts';
import { createVariable, once, type RowStore } from '../variable.ts';
import { readDataspace, readDatatype } from './datatype.ts';
import { Block, type Hdf5File } from './file.ts';
import { isRareFilter, readFilters } from './filters.ts';
import { readHeapObject } from './global-heap.ts';
import { openStore, readFillValue } from './layout.ts';
import { loadLibrary, type RowReader } from './library.ts';
import { decodeAttributes, type Link, readAttributes, readLinks } from './members.ts';
import { MESSAGE, ObjectHeader } from './object-header.ts';

let library: RowReader | undefined;

export class Tree implements Container {
  readonly format = 'HDF5';
  readonly name: string;
  readonly truncation: string | undefined;
  readonly root: Node;

  constructor(file: Hdf5File) {
    this.name = file.source.name;
    this.truncation = file.truncation;
    this.root = new Node(file, '/', file.rootAddress, undefined);
  }
}

/** Fields are read without waiting, so libhdf5 must be loaded beforehand if any of them needs it. */
export async function prepareRareFilters(tree: Tree): Promise<void> {
  if (!library && tree.root.usesRareFilters(new Set())) library = await loadLibrary();
}

const MAX_GROUP_DEPTH = 16;
/** libhdf5 stops at the same number, which also ends links that lead in a circle. */
const MAX_SOFT_LINKS = 16;

/** A group or a dataset. Each part of it is parsed when first needed, and then kept. */
class Node implements Group {
  readonly path: string;
  readonly #file: Hdf5File;
  readonly #parent: Node | undefined;
  readonly #header: ObjectHeader;
  readonly #children = new Map<Link, Node>();
  readonly #stored = once(() => readAttributes(this.#file, this.#header));
  readonly #attributes = once(() => decodeAttributes(this.#stored()));
  readonly #links = once(() => new Map(readLinks(this.#file, this.#header).map((link) => [link.name, link])));
  readonly #variable = once(() => this.#openVariable());

  constructor(file: Hdf5File, path: string, address: number | undefined, parent: Node | undefined) {
    this.path = path;
    this.#file = file;
    this.#parent = parent;
    this.#header = new ObjectHeader(file, address);
  }

  get attributes(): Attributes {
    return this.#attributes();
  }

  names(): string[] {
    return [...this.#links().keys()];
  }

  group(name: string): Group | undefined {
    const child = this.#child(name);
    return child && !child.#header.has(MESSAGE.datatype) ? child : undefined;
  }

  variable(name: string): Variable | undefined {
    const child = this.#child(name);
    if (!child) return undefined;
    return child.#header.has(MESSAGE.layout) ? child.#variable() : undefined;
  }

  usesRareFilters(seen: Set<number | undefined>, depth = 0): boolean {
    if (readFilters(this.#header.first(MESSAGE.filters)).some(isRareFilter)) return true;
    return [...this.#links().values()].some(({ name, address }) => {
      if (address === undefined || seen.has(address) || depth > MAX_GROUP_DEPTH) return false;
      seen.add(address);
      try {
        return this.#child(name)?.usesRareFilters(seen, depth + 1);
      } catch (error) {
        // Damage is reported by whoever needs that part.
        if (error instanceof InputError) return false;
        throw error;
      }
    });
  }

  #error(reason: string, path = this.path): InputError {
    return new InputError(this.#file.source.name, reason, path);
  }

  #child(name: string, followed = { count: 0 }): Node | undefined {
    const link = getIgnoringCase(this.#links(), name);
    if (!link) return undefined;
    const path = `${this.#parent ? this.path : ''}/${link.name}`;
    if (link.target !== undefined) {
      if (++followed.count > MAX_SOFT_LINKS) throw this.#error('is a soft link that leads in a circle', path);
      const node = this.#follow(link.target, followed);
      if (!node) throw this.#error(`is a soft link to ${link.target}, which the file lacks`, path);
      return node;
    }
    if (link.address === undefined)
      throw this.#error('is a link to another file, which is not followed', path);
    const child = this.#children.get(link) ?? new Node(this.#file, path, link.address, this);
    this.#children.set(link, child);
    return child;
  }

  #follow(target: string, followed: { count: number }): Node | undefined {
    if (target.startsWith('/') && this.#parent) return this.#parent.#follow(target, followed);
    return target
      .split('/')
      .filter((name) => name !== '' && name !== '.')
      .reduce<Node | undefined>((node, name) => (node ? node.#child(name, followed) : undefined), this);
  }

  #message(name: keyof typeof MESSAGE): Block {
    const message = this.#header.first(MESSAGE[name]);
    if (!message) throw this.#error(`is damaged: it has no ${name}`);
    return message;
  }

  #openVariable(): Variable {
    const file = this.#file;
    const type = readDatatype(file, this.#message('datatype'));
    const { shape, maxShape } = readDataspace(file, this.#message('dataspace'));
    const store = once(() => this.#openStore(shape, maxShape, type));
    return createVariable({
      file: file.source,
      path: this.path,
      shape,
      type,
      store: { read: (...rows) => store().read(...rows), endOf: (...rows) => store().endOf(...rows) },
      attributes: this.#attributes,
      dimensions: () => this.#dimensions(),
    });
  }

  #openStore(shape: readonly number[], maxShape: readonly number[], type: ElementType): RowStore {
    const elementBytes = type.sizeBytes;
    if (this.#header.has(MESSAGE.externalFiles))
      throw this.#error('lies in other files, which are not opened');
    const filters = readFilters(this.#header.first(MESSAGE.filters));
    const fill = (bytes: Uint8Array): void => {
      const value = readFillValue(this.#header);
      if (value?.length === elementBytes) Buffer.from(bytes.buffer).fill(value);
    };
    const error = (reason: string): InputError => this.#error(reason);
    const array = { file: this.#file, shape, elementBytes, filters, fill, error };
    const store = openStore(array, this.#message('layout'), maxShape);
    return filters.some(isRareFilter)
      ? { ...store, read: (...rows) => this.#readWithLibrary(type, ...rows) }
      : store;
  }

  #readWithLibrary(type: ElementType, firstRow: number, rowCount: number): Uint8Array {
    if (!library) throw this.#error('has a filter that is not read here');
    try {
      const bytes = library(this.#file.source, this.path, firstRow, rowCount);
      // A store gives bytes in the file's order.
      return type.kind === 'number' ? swapIfBigEndian(bytes, type) : bytes;
    } catch {
      throw this.#error('is damaged: its szip, n-bit or scale-offset compression cannot be undone');
    }
  }

  /** NetCDF-4 ties a variable to each dimension by the address of a dataset, in its group or one above. */
  #dimensions(): string[] {
    const list = this.#stored().get('DIMENSION_LIST')?.();
    if (!list) return [];
    const { bytes, type } = list;
    const links: Link[] = [];
    for (let group = this.#parent; group; group = group.#parent) links.push(...group.#links().values());
    const names = Array.from({ length: bytes.length / type.sizeBytes }, (_, axis) => {
      const references = readHeapObject(this.#file, bytes.subarray(axis * type.sizeBytes));
      if (references.length === 0) return undefined;
      const address = new Block(this.#file, references, this.path).address();
      return links.find((link) => link.address === address)?.name;
    });
    return names.every((name) => name !== undefined) ? names : [];
  }
}
