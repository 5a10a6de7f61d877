import { parseTimeMs } from '@echosift/bytes';
import { InputError, type Source } from '@echosift/core';
import { parseXml, XmlElement } from '@rgrove/parse-xml';

const END_TAG = '</volume>';
const FIRST_READ_BYTES = 1 << 16;
const MAX_HEADER_BYTES = 1 << 24;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export interface Header {
  readonly volume: XmlElement;
  /** Where the blobs start. */
  readonly endByte: number;
}

export function readHeader(source: Source): Header {
  for (let wantedBytes = FIRST_READ_BYTES; wantedBytes <= MAX_HEADER_BYTES; wantedBytes *= 4) {
    const bytes = Buffer.from(source.read(0, wantedBytes));
    const at = bytes.indexOf(END_TAG);
    const endByte = at + END_TAG.length;
    if (at >= 0) return { volume: parse(bytes.subarray(0, endByte), source.name), endByte };
    if (bytes.length < wantedBytes)
      throw new InputError(source.name, `is cut or damaged: it has no ${END_TAG}`, 'XML header');
  }
  throw new InputError(source.name, `is longer than the limit of ${MAX_HEADER_BYTES} bytes`, 'XML header');
}

function parse(bytes: Buffer, file: string): XmlElement {
  const utf8 = new TextDecoder().decode(bytes);
  // Older systems write the names of places in Latin-1, without saying so.
  const text = utf8.includes('\ufffd') ? bytes.toString('latin1') : utf8;
  try {
    return parseXml(text.trimStart(), { ignoreUndefinedEntities: true }).root as XmlElement;
  } catch (error) {
    throw new InputError(file, `is damaged: ${(error as Error).message.split('\n', 1)[0]}`, 'XML header');
  }
}

export function findChildren(parent: XmlElement | undefined, name: string): XmlElement[] {
  const elements = parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  return elements.filter((child) => child.name === name);
}

export function findChild(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return findChildren(parent, name).at(0);
}

/** A value that versions of Rainbow write as an attribute or as a child. */
export function readText(parent: XmlElement | undefined, name: string): string | undefined {
  return (parent?.attributes[name] ?? findChild(parent, name)?.text)?.trim() || undefined;
}

export function readNumber(parent: XmlElement | undefined, name: string): number | undefined {
  const text = readText(parent, name) ?? '';
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** The date and time of a `scan` or `slicedata` element. */
export function readTimeMs(element: XmlElement | undefined): number | undefined {
  const plain = `${readText(element, 'date')}T${readText(element, 'time')}`;
  return parseTimeMs(readText(element, 'datetimehighaccuracy')) ?? parseTimeMs(plain);
}
