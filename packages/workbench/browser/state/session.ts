import { signal } from '@preact/signals';
import * as z from 'zod';
import type { Session } from '../../src/protocol/answers.ts';
import { ask } from './server.ts';

// The page may not compile code, and zod would try.
z.config({ jitless: true });

export const session = signal(await ask<Session>('/session', {}));

/** After a save, the folders hold more. */
export function fetchSession(): Promise<Session> {
  return ask<Session>('/session', {});
}

/** A failure of the page itself, or of its server. */
export const trouble = signal<string>();
