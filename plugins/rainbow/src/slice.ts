import { positive } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import type { XmlElement } from '@rgrove/parse-xml';
import { findChild, findChildren, readNumber, readText } from './header.ts';

/** One sweep's part of the header. A setting that it lacks comes from the first slice, then from the scan. */
export class Slice {
  readonly place: string;
  readonly data: XmlElement | undefined;
  readonly moments: readonly XmlElement[];
  readonly #layers: readonly (XmlElement | undefined)[];
  readonly #file: string;

  static listAll(scan: XmlElement | undefined, file: string): Slice[] {
    const elements = findChildren(scan, 'slice');
    const inherited = [elements[0], findChild(scan, 'pargroup')];
    return elements.map((element, index) => new Slice([element, ...inherited], file, `slice ${index}`));
  }

  private constructor(layers: readonly (XmlElement | undefined)[], file: string, place: string) {
    this.place = place;
    this.data = findChild(layers[0], 'slicedata');
    this.moments = findChildren(this.data, 'rawdata');
    this.#layers = layers;
    this.#file = file;
  }

  element(name: string): XmlElement | undefined {
    return findChild(this.#layerWith(name), name);
  }

  number(name: string): number | undefined {
    return readNumber(this.#layerWith(name), name);
  }

  positive(name: string): number | undefined {
    return positive(this.number(name));
  }

  /** A number that the geometry needs. `fallback` stands in for an absent one, never for a damaged one. */
  required(name: string, fallback?: number): number {
    const text = readText(this.#layerWith(name), name);
    const value = text === undefined ? fallback : this.number(name);
    if (value !== undefined) return value;
    throw this.error(text === undefined ? `has no ${name}` : `has the ${name} "${text}"; wanted a number`);
  }

  rayInfo(refid: string): XmlElement | undefined {
    return findChildren(this.data, 'rayinfo').find((info) => info.attributes.refid === refid);
  }

  error(reason: string): InputError {
    return new InputError(this.#file, reason, this.place);
  }

  #layerWith(name: string): XmlElement | undefined {
    return this.#layers.find((layer) => findChild(layer, name));
  }
}
