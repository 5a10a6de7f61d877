import { inflateSync } from 'node:zlib';
import { InputError, type Source } from '@echosift/core';
import type { XmlElement } from '@rgrove/parse-xml';
import { readNumber, readText } from './header.ts';

const WINDOW_BYTES = 4096;
const MAX_TAG_BYTES = 256;
const BLOB_TAG = /<BLOB\s[^<>]{1,200}>\r?\n/;
/** Qt puts the inflated size before a zlib stream. */
const QT_PREFIX_BYTES = 4;
const WORD_ARRAYS = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array };

type Depth = keyof typeof WORD_ARRAYS;
type Words<Bits extends Depth> = InstanceType<(typeof WORD_ARRAYS)[Bits]>;

interface Blob {
  readonly startByte: number;
  readonly sizeBytes: number;
  readonly isCompressed: boolean;
}

/** The binary arrays that follow the XML header, which refers to them by number. */
export class Blobs {
  readonly #source: Source;
  readonly #byId = new Map<number, Blob>();

  constructor(source: Source, startByte: number) {
    this.#source = source;
    for (let at = startByte; at < source.sizeBytes; ) at = this.#indexNext(at);
  }

  /** Checks at once that the element's blob is there with `count` words, and gives a function that loads it. */
  loader<Bits extends Depth>(
    element: XmlElement,
    count: number,
    depths: readonly Bits[],
    place: string,
  ): () => Words<Bits> {
    const source = this.#source;
    const what = readText(element, 'type') ?? readText(element, 'refid') ?? element.name;
    const fault = (reason: string): InputError => new InputError(source.name, `has ${what} ${reason}`, place);
    const depth = depths.find((bits) => bits === readNumber(element, 'depth'));
    if (!depth) throw fault(`of ${readText(element, 'depth')} bits; wanted ${depths.join(' or ')}`);
    const blob = this.#byId.get(readNumber(element, 'blobid') ?? Number.NaN);
    if (!blob) throw fault('in a blob that is missing or cut short');
    const wantedBytes = (count * depth) / 8;
    const heldBytes = this.#inflatedBytes(blob);
    if (heldBytes !== wantedBytes) throw fault(`in ${heldBytes} bytes; wanted ${wantedBytes}`);
    return () => {
      const stored = source.read(blob.startByte, blob.sizeBytes);
      const bytes = blob.isCompressed ? inflate(stored, wantedBytes) : stored;
      if (bytes?.length !== wantedBytes) throw fault(`in a damaged blob at byte ${blob.startByte}`);
      return bigEndianWords(bytes, depth);
    };
  }

  #inflatedBytes({ isCompressed, startByte, sizeBytes }: Blob): number {
    if (!isCompressed || sizeBytes < QT_PREFIX_BYTES) return isCompressed ? 0 : sizeBytes;
    return Buffer.from(this.#source.read(startByte, QT_PREFIX_BYTES)).readUInt32BE();
  }

  /** Returns where to look next. It searches, so that one damaged tag does not hide the blobs after it. */
  #indexNext(fromByte: number): number {
    const window = Buffer.from(this.#source.read(fromByte, WINDOW_BYTES)).toString('latin1');
    const tag = BLOB_TAG.exec(window);
    if (!tag) return fromByte + WINDOW_BYTES - MAX_TAG_BYTES;
    const startByte = fromByte + tag.index + tag[0].length;
    const id = Number(/\sblobid="(\d+)"/.exec(tag[0])?.[1]);
    const sizeBytes = Number(/\ssize="(\d+)"/.exec(tag[0])?.[1]);
    if (!(id >= 0 && startByte + sizeBytes <= this.#source.sizeBytes)) return startByte;
    const after = Buffer.from(this.#source.read(startByte + sizeBytes, '\r\n</BLOB>'.length));
    if (!'</BLOB>'.startsWith(after.toString('latin1').trim().slice(0, '</BLOB>'.length))) return startByte;
    if (!this.#byId.has(id))
      this.#byId.set(id, { startByte, sizeBytes, isCompressed: tag[0].includes('compression="qt"') });
    return startByte + sizeBytes;
  }
}

function inflate(stored: Uint8Array, wantedBytes: number): Uint8Array | undefined {
  try {
    return inflateSync(stored.subarray(QT_PREFIX_BYTES), { maxOutputLength: wantedBytes });
  } catch {
    return undefined;
  }
}

function bigEndianWords<Bits extends Depth>(bytes: Uint8Array, depth: Bits): Words<Bits> {
  const words = new WORD_ARRAYS[depth]((bytes.length * 8) / depth);
  const copy = Buffer.from(words.buffer);
  copy.set(bytes);
  if (depth === 16) copy.swap16();
  if (depth === 32) copy.swap32();
  return words as Words<Bits>;
}
