import type { Source } from '@echosift/core';
import { HeaderWindow } from '@echosift/pulses';

/** A pulse's header fits the first. The range mask makes the other kind longer. */
const BLOCK_SIZES_BYTES = [768, 32_768];
const START = /^[\0\s]{0,8}rvp\w{1,3}Pulse(Hdr|Info) start/;
const START_MARK = Buffer.from('rvp');

/** Lines of `key=value` that describe the recording, or the pulse whose samples follow. */
export class Block {
  readonly kind: 'pulse' | 'info';
  readonly startBytes: number;
  readonly endBytes: number;
  readonly #text: string;

  constructor(kind: Block['kind'], startBytes: number, text: string) {
    this.kind = kind;
    this.startBytes = startBytes;
    this.endBytes = startBytes + text.length;
    this.#text = text;
  }

  text(key: string): string | undefined {
    const at = this.#text.indexOf(`\n${key}=`);
    const start = at + key.length + 2;
    return at < 0 ? undefined : this.#text.slice(start, this.#text.indexOf('\n', start)).trim();
  }

  /** Undefined when the key is absent or its value is no finite number. */
  number(key: string): number | undefined {
    const value = Number(this.text(key) || undefined);
    return Number.isFinite(value) ? value : undefined;
  }

  numbers(key: string): number[] {
    return this.text(key)?.split(/\s+/).map(Number) ?? [];
  }
}

/** Finds the blocks of text between the samples. */
export class Blocks {
  readonly #window: HeaderWindow;
  readonly #sizeBytes: number;

  constructor(source: Source) {
    this.#window = new HeaderWindow(source);
    this.#sizeBytes = source.sizeBytes;
  }

  /** Undefined when no whole block starts there. */
  at(offsetBytes: number): Block | undefined {
    for (const sizeBytes of BLOCK_SIZES_BYTES) {
      const text = this.#textAt(offsetBytes, sizeBytes);
      const [start, word] = START.exec(text) ?? [];
      if (!start) return undefined;
      const last = text.indexOf(`Pulse${word} end`);
      const end = last < 0 ? 0 : text.indexOf('\n', last) + 1;
      if (end === 0) continue;
      // A block that has lost its end must not run on into the next.
      if (text.lastIndexOf(' start', end) > start.length) return undefined;
      return new Block(word === 'Hdr' ? 'pulse' : 'info', offsetBytes, text.slice(0, end));
    }
    return undefined;
  }

  from(offsetBytes: number): Block | undefined {
    const window = this.#window;
    for (
      let at = window.find(START_MARK, offsetBytes);
      at !== undefined;
      at = window.find(START_MARK, at + 1)
    ) {
      const block = this.at(at);
      if (block) return block;
    }
    return undefined;
  }

  #textAt(offsetBytes: number, lengthBytes: number): string {
    const at = this.#window.show(offsetBytes, lengthBytes);
    return this.#window.bytes.toString(
      'latin1',
      at,
      at + Math.min(lengthBytes, this.#sizeBytes - offsetBytes),
    );
  }
}
