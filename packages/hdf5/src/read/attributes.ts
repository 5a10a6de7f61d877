import type { MetadataValue } from '@echosift/model';

/** In the machine's byte order. 64-bit integers arrive as doubles. */
export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** Undefined for a type that is neither numbers nor text. */
export type AttributeValue = NumberArray | readonly string[] | undefined;

/**
 * Writers store one and the same attribute as a scalar, an array of one or text, under names in any
 * letter case. These accessors take them all. A value is decoded only when it is asked for, so that a
 * damaged one that nobody needs does no harm.
 */
export class Attributes {
  readonly #entries: ReadonlyMap<string, () => AttributeValue>;
  readonly #loadExact: ((name: string) => MetadataValue | undefined) | undefined;

  constructor(
    entries: ReadonlyMap<string, () => AttributeValue> = new Map(),
    loadExact?: (name: string) => MetadataValue | undefined,
  ) {
    this.#entries = entries;
    this.#loadExact = loadExact;
  }

  /** Merges several sets of attributes. Where they share a name, the earlier set wins. */
  static layered(layers: readonly Attributes[]): Attributes {
    const entries = layers.toReversed().flatMap((layer) => [...layer.#entries]);
    return new Attributes(new Map(entries.map(([name, load]) => [name.toLowerCase(), load])));
  }

  names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return getIgnoringCase(this.#entries, name) !== undefined;
  }

  value(name: string): AttributeValue {
    return getIgnoringCase(this.#entries, name)?.();
  }

  /** The attribute in its stored type and shape, for a writer to pass on. Layered attributes have none. */
  exact(name: string): MetadataValue | undefined {
    return this.#loadExact?.(name);
  }

  /** The first of these that is there and not blank. */
  text(...names: readonly string[]): string | undefined {
    return findFirst(names, (name) => this.value(name)?.join(' ').trim() || undefined);
  }

  /** The first of these that is one finite number. */
  number(...names: readonly string[]): number | undefined {
    return findFirst(names, (name) => {
      const numbers = this.numbers(name);
      return numbers?.length === 1 && Number.isFinite(numbers[0]) ? numbers[0] : undefined;
    });
  }

  /** An array, or text that lists numbers. */
  numbers(name: string): NumberArray | undefined {
    const value = this.value(name);
    if (value === undefined || ArrayBuffer.isView(value)) return value;
    const words = value.flatMap((text) => text.split(/[\s,]+/)).filter((word) => word !== '');
    const isList = words.length > 0 && words.every((word) => /^nan$/i.test(word) || !Number.isNaN(+word));
    return isList ? Float64Array.from(words, Number) : undefined;
  }
}

function findFirst<Value>(
  names: readonly string[],
  find: (name: string) => Value | undefined,
): Value | undefined {
  for (const name of names) {
    const value = find(name);
    if (value !== undefined) return value;
  }
  return undefined;
}

export function getIgnoringCase<Value>(entries: ReadonlyMap<string, Value>, name: string): Value | undefined {
  if (entries.has(name)) return entries.get(name);
  const wanted = name.toLowerCase();
  for (const [key, value] of entries) if (key.toLowerCase() === wanted) return value;
  return undefined;
}
