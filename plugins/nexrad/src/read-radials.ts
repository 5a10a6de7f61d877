import type { DamageLog } from '@echosift/bytes';
import { readLegacyRadial } from './message-1.ts';
import { readRadial } from './message-31.ts';
import { MESSAGE, type Message } from './messages.ts';
import { type Metadata, metadataIn } from './metadata.ts';
import type { Radial } from './radial.ts';

/** The sound radials among the messages. By the first, `metadata` has what came before it. */
export function* radialsIn(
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
    } else if (!hasBegun) Object.assign(metadata, metadataIn(message));
  }
}
