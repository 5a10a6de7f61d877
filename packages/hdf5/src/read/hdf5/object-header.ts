import type { Block, Hdf5File } from './file.ts';

export const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  oldFill: 4,
  fill: 5,
  link: 6,
  externalFiles: 7,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

interface Message {
  readonly type: number;
  readonly isShared: boolean;
  readonly body: Block;
}

const WHAT = 'object header';
const MAX_BLOCKS = 4096;

/** The messages that describe one group, dataset or named type. */
export class ObjectHeader {
  readonly #file: Hdf5File;
  readonly #messages: Message[] = [];

  constructor(file: Hdf5File, address: number | undefined) {
    this.#file = file;
    const start = file.peek(address, 40, WHAT);
    const isOld = start.u8() === 1;
    const flags = isOld ? 0 : start.at(0).signed('OHDR').skip(1).u8();
    const sizeBytes = isOld
      ? start.at(8).u32()
      : start.skip((flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0)).uint(1 << (flags & 3));
    const blocks = [
      isOld
        ? file.block(address, 16 + sizeBytes, WHAT).at(16)
        : file
            .block(address, start.offset + sizeBytes + 4, WHAT)
            .verified()
            .at(start.offset)
            .part(sizeBytes),
    ];
    const seen = new Set([address]);
    for (const block of blocks) {
      for (const message of readMessages(block, isOld, flags)) {
        this.#messages.push(message);
        if (message.type !== MESSAGE.continuation) continue;
        const next = message.body.address();
        if (seen.has(next) || seen.size > MAX_BLOCKS) throw block.error('is damaged: it never ends');
        seen.add(next);
        const more = file.block(next, message.body.size(), WHAT);
        blocks.push(
          isOld
            ? more
            : more
                .signed('OCHK')
                .verified()
                .part(more.length - 8),
        );
      }
    }
  }

  has(type: number): boolean {
    return this.#messages.some((message) => message.type === type);
  }

  all(type: number): Block[] {
    return this.#messages
      .filter((message) => message.type === type)
      .map(({ isShared, body }) =>
        isShared ? readSharedMessage(this.#file, body.again(), type) : body.again(),
      );
  }

  first(type: number): Block | undefined {
    return this.all(type)[0];
  }

  /**
   * Returns a message only if it is stored in this header. Following no second pointer keeps a damaged file
   * from leading in circles.
   */
  own(type: number): Block | undefined {
    return this.#messages.find((message) => message.type === type && !message.isShared)?.body;
  }
}

/** Follows a pointer to a message of another object, such as a named type. */
export function readSharedMessage(file: Hdf5File, pointer: Block, type: number): Block {
  const version = pointer.u8();
  if (pointer.u8() === 1 && version === 3) {
    throw pointer.error('uses a table of shared messages, which is not read; copy the file with h5repack');
  }
  const address = pointer.skip(version === 1 ? 6 + file.sizeBytes : 0).address();
  const message = new ObjectHeader(file, address).own(type);
  if (!message) throw pointer.error('is damaged: it points to a shared message that is not there');
  return message;
}

function* readMessages(block: Block, isOld: boolean, headerFlags: number): Generator<Message> {
  const prefixBytes = isOld ? 8 : headerFlags & 4 ? 6 : 4;
  while (block.remaining >= prefixBytes) {
    const start = block.offset;
    const type = isOld ? block.u16() : block.u8();
    const sizeBytes = block.u16();
    const isShared = (block.u8() & 2) !== 0;
    const body = block.at(start + prefixBytes).part(sizeBytes);
    if (type !== 0) yield { type, isShared, body };
  }
}
