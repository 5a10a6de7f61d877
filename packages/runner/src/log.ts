import type { Message } from '@echosift/core';

interface LogMethod {
  (text: string): void;
  /** `details.file` names the file that the entry is about. */
  (details: object, text?: string): void;
}

/** The callbacks through which long-running work reports events. A pino logger fits. */
export type Log = Readonly<Record<'debug' | 'info' | 'warn' | 'error', LogMethod>>;

const ignore = (): void => {};

export const SILENT_LOG: Log = { debug: ignore, info: ignore, warn: ignore, error: ignore };

export function logMessage(log: Log, file: string, { level, text }: Pick<Message, 'level' | 'text'>): void {
  log[level === 'warning' ? 'warn' : 'info']({ file }, text);
}
