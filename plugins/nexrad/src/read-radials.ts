import type { DamageLog } from '@echosift/bytes';
import { readLegacyRadial } from './message-1.ts';
import { readRadial } from './message-31.ts';
import { MESSAGE, type Message } from './messages.ts';
import { type Metadata, readMetadata } from './metadata.ts';
import type { Radial } from './radial.ts';

/** Yields the undamaged radials. `metadata` is filled from the messages that precede the first. */
export function* readRadials(
  messages: Iterable<Message>,
  metadata: Metadata,
  damage: DamageLog,
): Generator<Radial> {
  let hasBegun = false;
  for (const message of messages) {
    if (message.type === MESSAGE.radial || message.type === MESSAGE.legacyRadial) {
      const read = message.type === MESSAGE.radial ? readRadial : readLegacyRadial;
      const radial = damage.attempt('a ray', () => read(message, damage));
      if (radial) yield radial;
      hasBegun = true;
    } else if (!hasBegun) Object.assign(metadata, readMetadata(message));
  }
}
