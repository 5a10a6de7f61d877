import { InputError } from '@echosift/model';

export type ByteOrder = 'little' | 'big';

/** Reads numbers and text from a record. Reading past its end is an error that names file and place. */
export class ByteCursor {
  /** The next byte to read, from the start of the record. */
  offset = 0;
  readonly length: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #little: boolean;
  readonly #file: string;
  readonly #place: string;

  /** `place` says which record this is, such as `ray header at byte 4096`. */
  constructor(bytes: Uint8Array, order: ByteOrder, file: string, place: string) {
    this.length = bytes.length;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#little = order === 'little';
    this.#file = file;
    this.#place = place;
  }

  /** Moves to an offset, so that `cursor.at(12).u16()` reads as a layout table does. */
  at(offset: number): this {
    this.offset = offset;
    return this;
  }

  u8(): number {
    return this.#view.getUint8(this.#take(1));
  }
  i8(): number {
    return this.#view.getInt8(this.#take(1));
  }
  u16(): number {
    return this.#view.getUint16(this.#take(2), this.#little);
  }
  i16(): number {
    return this.#view.getInt16(this.#take(2), this.#little);
  }
  u32(): number {
    return this.#view.getUint32(this.#take(4), this.#little);
  }
  i32(): number {
    return this.#view.getInt32(this.#take(4), this.#little);
  }
  i64(): number {
    return Number(this.#view.getBigInt64(this.#take(8), this.#little));
  }
  f32(): number {
    return this.#view.getFloat32(this.#take(4), this.#little);
  }
  f64(): number {
    return this.#view.getFloat64(this.#take(8), this.#little);
  }

  /** A view, not a copy. */
  bytes(count: number): Uint8Array {
    const start = this.#take(count);
    return this.#bytes.subarray(start, start + count);
  }

  /** Fixed-width text, up to its first NUL and without padding. */
  text(count: number): string {
    return Buffer.from(this.bytes(count)).toString('latin1').split('\0', 1)[0].trim();
  }

  error(reason: string): InputError {
    return new InputError(this.#file, reason, this.#place);
  }

  #take(count: number): number {
    const start = this.offset;
    if (!(start >= 0 && count >= 0 && start + count <= this.length)) {
      throw this.error(
        `is cut or damaged: wanted ${count} bytes at offset ${start}, but it has ${this.length}`,
      );
    }
    this.offset += count;
    return start;
  }
}
