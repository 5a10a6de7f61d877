import { InputError, type Source } from '@echosift/core';
import { HeaderWindow } from '@echosift/pulses';
import { NUMBER_BYTES, type NumberType, type RawLayout, type Stored } from './layout.ts';

const GETTERS: Readonly<Record<NumberType, (view: DataView, at: number, little: boolean) => number>> = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint64: (view, at, little) => Number(view.getBigUint64(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
};

/** The numbers in the file's header and in the header of one pulse. */
export class Headers {
  readonly #source: Source;
  readonly #window: HeaderWindow;
  readonly #pulseHeaderBytes: number;
  readonly #little: boolean;
  readonly #constants = new Map<Stored, number>();
  #at = 0;

  /** Starts at the first pulse. */
  constructor(source: Source, layout: RawLayout) {
    const minBytes = layout['file-header'] + layout['pulse-header'];
    if (source.sizeBytes < minBytes)
      throw new InputError(
        source.name,
        `has ${source.sizeBytes} bytes, but the layout's headers take ${minBytes}`,
      );
    this.#source = source;
    this.#window = new HeaderWindow(source);
    this.#pulseHeaderBytes = layout['pulse-header'];
    this.#little = layout['byte-order'] === 'little';
    this.moveTo(layout['file-header']);
  }

  moveTo(offsetBytes: number): void {
    if (this.#pulseHeaderBytes > 0) this.#at = this.#window.show(offsetBytes, this.#pulseHeaderBytes);
  }

  value(setting: Stored | number): number {
    if (typeof setting === 'number') return setting;
    const code =
      setting.in === 'pulse-header'
        ? GETTERS[setting.type](this.#window.view, this.#at + setting.at, this.#little)
        : this.#constant(setting);
    return code * setting.scale + setting.offset;
  }

  #constant(stored: Stored): number {
    let code = this.#constants.get(stored);
    if (code === undefined) {
      const { buffer, byteOffset } = this.#source.read(stored.at, NUMBER_BYTES[stored.type]);
      code = GETTERS[stored.type](new DataView(buffer, byteOffset), 0, this.#little);
      this.#constants.set(stored, code);
    }
    return code;
  }
}
