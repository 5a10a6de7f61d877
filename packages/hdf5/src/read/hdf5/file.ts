// HDF5 is read here, from its file format specification, because libhdf5 as WebAssembly takes longer to
// load than a whole scan takes to classify, and inflates several times slower than node:zlib.
import { ByteCursor } from '@echosift/bytes';
import { InputError, type Source } from '@echosift/model';
import { describeTruncation } from '../container.ts';
import { lookup3 } from './checksums.ts';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
const WINDOW_BYTES = 8192;
const MAX_STRUCTURE_BYTES = 2 ** 26;

/** Where the HDF5 content starts: at 0, or after a user block of 512 bytes or a larger power of two. */
export function findSuperblock(source: Source): number | undefined {
  for (let start = 0; start < source.sizeBytes; start = Math.max(512, start * 2)) {
    const bytes = source.read(start, SIGNATURE.length);
    if (SIGNATURE.every((byte, index) => bytes[index] === byte)) return start;
  }
  return undefined;
}

/** The bytes that the format gives to a count that cannot pass `max`. */
export function countWidth(max: number): number {
  return Math.floor(Math.log2(Math.max(1, max)) / 8) + 1;
}

/** One of the file's structures, in which addresses and sizes have the widths that its superblock gives. */
export class Block extends ByteCursor {
  readonly #file: Hdf5File;
  readonly #what: string;

  constructor(file: Hdf5File, bytes: Uint8Array, what: string) {
    super(bytes, 'little', file.source.name, what);
    this.#file = file;
    this.#what = what;
  }

  get remaining(): number {
    return this.length - this.offset;
  }

  skip(count: number): this {
    return this.at(this.offset + count);
  }

  uint(width: number): number {
    return this.bytes(width).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  /** Undefined where the file says "none" or "unlimited", with every bit set. */
  optional(width: number): number | undefined {
    const isNone = this.bytes(width).every((byte) => byte === 0xff);
    return isNone ? undefined : this.skip(-width).uint(width);
  }

  address(): number | undefined {
    return this.optional(this.#file.addressBytes);
  }

  size(): number {
    return this.uint(this.#file.sizeBytes);
  }

  /** The next `count` bytes as a block of their own. */
  part(count: number): Block {
    return new Block(this.#file, this.bytes(count), this.#what);
  }

  /** The same bytes, to be read from their start. */
  again(): Block {
    return this.at(0).part(this.length);
  }

  signed(signature: string): this {
    if (this.text(4) !== signature) throw this.error(`is damaged: it should start with ${signature}`);
    return this;
  }

  /** For the newer structures, whose last four bytes are a checksum of the rest. */
  verified(): this {
    const { offset } = this;
    const sum = lookup3(this.at(0).bytes(this.length - 4));
    if (sum !== this.u32()) throw this.error('is damaged: its checksum is wrong');
    return this.at(offset);
  }
}

export class Hdf5File {
  readonly source: Source;
  readonly addressBytes: number = 8;
  readonly sizeBytes: number = 8;
  /** Addresses count from here. */
  readonly baseByte: number;
  readonly rootAddress: number | undefined;
  readonly truncation: string | undefined;
  #window: { readonly start: number; readonly bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };

  constructor(source: Source, baseByte: number) {
    this.source = source;
    this.baseByte = baseByte;
    const block = new Block(this, source.read(baseByte, 128), 'HDF5 superblock');
    const version = block.at(8).u8();
    if (version > 3) throw block.error(`has version ${version}; versions 0 to 3 are known`);
    this.addressBytes = block.at(version < 2 ? 13 : 9).u8();
    this.sizeBytes = block.u8();
    if (![this.addressBytes, this.sizeBytes].every((width) => [2, 4, 8].includes(width))) {
      throw block.error(
        `is damaged: it has ${this.addressBytes}-byte addresses and ${this.sizeBytes}-byte sizes`,
      );
    }
    const statedBase = block.at([24, 28, 12, 12][version]).address() ?? 0;
    const statedEnd = block.skip(this.addressBytes).address() ?? 0;
    this.truncation = describeTruncation(source.sizeBytes, statedEnd - statedBase + baseByte);
    this.rootAddress = block.skip(version < 2 ? this.addressBytes + this.sizeBytes : 0).address();
  }

  /** A structure of known length. */
  block(address: number | undefined, lengthBytes: number, what: string): Block {
    const block = this.peek(address, lengthBytes, what);
    if (block.length < lengthBytes)
      throw block.error(
        this.truncation
          ? `is lost, as the file ${this.truncation}`
          : 'is damaged: it runs past the end of the file',
      );
    return block;
  }

  /** The start of a structure, which may be shorter than `lengthBytes`. */
  peek(address: number | undefined, lengthBytes: number, what: string): Block {
    const { source } = this;
    if (address === undefined)
      throw new InputError(source.name, 'is damaged: it has no address', `HDF5 ${what}`);
    const start = this.baseByte + address;
    const place = `HDF5 ${what} at byte ${start}`;
    if (start >= source.sizeBytes) {
      const reason = this.truncation
        ? `is lost, as the file ${this.truncation}`
        : 'lies past the end of the file';
      throw new InputError(source.name, reason, place);
    }
    if (!(lengthBytes >= 0 && lengthBytes <= MAX_STRUCTURE_BYTES)) {
      throw new InputError(source.name, `is damaged: it claims ${lengthBytes} bytes`, place);
    }
    // Structures are small and lie close together, so one read serves many.
    if (start < this.#window.start || start + lengthBytes > this.#window.start + this.#window.bytes.length) {
      this.#window = { start, bytes: source.read(start, Math.max(lengthBytes, WINDOW_BYTES)) };
    }
    const offset = start - this.#window.start;
    return new Block(this, this.#window.bytes.subarray(offset, offset + lengthBytes), place);
  }
}
