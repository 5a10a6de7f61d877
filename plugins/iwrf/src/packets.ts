import type { DamageLog } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import { HeaderWindow } from '@echosift/pulses';
import { MISSING, PACKET, PULSE, packetOrder } from './layout.ts';

const ID_MARK = Uint8Array.of(0x77, 0x77);
const MAX_PACKET_BYTES = 2 ** 24;
/** An id and a length. */
const START_BYTES = 8;

/** Walks the packets of a file. Its members are those of the current packet. */
export class Packets {
  id = 0;
  offsetBytes = 0;
  lengthBytes = 0;
  little = true;
  /** Whether bytes were lost or added since the packet before began, so that its samples are in doubt. */
  followsDamage = false;
  readonly #source: Source;
  readonly #window: HeaderWindow;
  readonly #damage: DamageLog;
  #at = 0;

  constructor(source: Source, damage: DamageLog) {
    this.#source = source;
    this.#window = new HeaderWindow(source);
    this.#damage = damage;
  }

  /** Moves to the next whole packet. False at the end of the file. */
  next(): boolean {
    const { sizeBytes } = this.#source;
    const expected = this.offsetBytes + this.lengthBytes;
    this.followsDamage = false;
    if (expected >= sizeBytes) return false;
    if (this.#moveTo(expected) || this.#skipForeignPacket(expected)) return true;
    const isCut = expected + START_BYTES > sizeBytes || this.#orderAt(expected) !== undefined;
    const found = this.#search(this.offsetBytes + 1);
    this.followsDamage = found || !isCut;
    const next = found ? `reading goes on at byte ${this.offsetBytes}` : 'none follows';
    this.#damage.reportLoss(
      this.followsDamage
        ? `byte ${expected}: no whole packet starts here; ${next}`
        : `the file is cut inside the packet at byte ${expected}`,
    );
    return found;
  }

  /** Makes more of the packet readable than a pulse's header takes. */
  widen(sizeBytes: number): void {
    this.#at = this.#window.show(this.offsetBytes, sizeBytes);
  }

  int(offset: number): number {
    return this.#window.view.getInt32(this.#at + offset, this.little);
  }

  long(offset: number): number {
    const low = this.int(this.little ? offset : offset + 4) >>> 0;
    return this.int(this.little ? offset + 4 : offset) * 2 ** 32 + low;
  }

  /** Undefined when it is marked as missing. */
  float(offset: number): number | undefined {
    const value = this.#window.view.getFloat32(this.#at + offset, this.little);
    return value === MISSING || !Number.isFinite(value) ? undefined : value;
  }

  /** For what cannot be zero, which some writers put for "not set". */
  positive(offset: number): number | undefined {
    const value = this.float(offset);
    return value !== undefined && value > 0 ? value : undefined;
  }

  text(offset: number, lengthBytes: number): string {
    const start = this.#at + offset;
    return this.#window.bytes
      .toString('utf8', start, start + lengthBytes)
      .split('\0', 1)[0]
      .trim();
  }

  #orderAt(offsetBytes: number): 'little' | 'big' | undefined {
    if (offsetBytes < 0 || offsetBytes + START_BYTES > this.#source.sizeBytes) return undefined;
    this.#at = this.#window.show(offsetBytes, PULSE.sizeBytes);
    return packetOrder(this.#window.view, this.#at);
  }

  #moveTo(offsetBytes: number): boolean {
    const order = this.#orderAt(offsetBytes);
    if (!order) return false;
    this.little = order === 'little';
    const lengthBytes = this.int(PACKET.length);
    if (lengthBytes > MAX_PACKET_BYTES || offsetBytes + lengthBytes > this.#source.sizeBytes) return false;
    this.id = this.int(0);
    this.offsetBytes = offsetBytes;
    this.lengthBytes = lengthBytes;
    return true;
  }

  /** Some radars put packets of their own among IWRF's, with an id of another family. */
  #skipForeignPacket(offsetBytes: number): boolean {
    if (offsetBytes + START_BYTES > this.#source.sizeBytes) return false;
    const lengthBytes = this.int(PACKET.length);
    return lengthBytes >= START_BYTES && this.#moveTo(offsetBytes + lengthBytes);
  }

  /** Samples can look like an id, so a packet counts only when another follows it or it ends the file. */
  #search(fromBytes: number): boolean {
    const window = this.#window;
    for (
      let mark = window.find(ID_MARK, fromBytes);
      mark !== undefined;
      mark = window.find(ID_MARK, mark + 1)
    ) {
      for (const start of [mark - 2, mark]) {
        if (start < fromBytes || !this.#moveTo(start)) continue;
        const end = start + this.lengthBytes;
        if ((end === this.#source.sizeBytes || this.#orderAt(end)) && this.#moveTo(start)) return true;
      }
    }
    return false;
  }
}
