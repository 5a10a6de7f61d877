import { type ResolvedPipeline, withListener } from '@echosift/core/engine';
import { type Log, logMessage } from '@echosift/runner/log';
import type { Logger } from 'pino';
import { printable } from './text.ts';

export interface LogFlags {
  readonly verbose?: boolean;
  readonly quiet?: boolean;
  readonly log?: 'text' | 'json';
}

export type { Log };

interface Entry {
  readonly level: string;
  readonly msg: string;
  readonly file?: string;
  readonly stack?: string;
}

const LEVEL_WORDS: Readonly<Record<string, string>> = { info: 'note', warn: 'warning' };
const MAX_REPEATS = 3;
const MAX_TEXTS_COUNTED = 1000;
export const CLEAR_LINE = '\r\u001b[K';

/** Logs to stderr: readable on a terminal, JSON lines otherwise. An entry's `file` is what it is about. */
export async function openLog({ verbose, quiet, log }: LogFlags): Promise<Log> {
  const { default: pino } = await import('pino');
  const isReadable = log === undefined ? process.stderr.isTTY : log === 'text';
  const logger: Logger = pino(
    {
      level: verbose ? 'debug' : quiet ? 'error' : 'info',
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    isReadable ? readableLines(verbose === true) : process.stderr,
  );
  return logger;
}

function readableLines(showsRepeats: boolean): { write(line: string): void } {
  const countsByText = new Map<string, number>();
  return {
    write(line: string): void {
      const { level, msg, file, stack }: Entry = JSON.parse(line);
      const count = showsRepeats || level === 'error' ? 1 : (countsByText.get(msg) ?? 0) + 1;
      if (countsByText.has(msg) || countsByText.size < MAX_TEXTS_COUNTED) countsByText.set(msg, count);
      if (count > MAX_REPEATS) return;
      const about = file === undefined || msg.includes(file) ? '' : `${file}: `;
      const tail = count === MAX_REPEATS ? ' (not repeated for more files without --verbose)' : '';
      const text = printable(`${LEVEL_WORDS[level] ?? level}: ${about}${msg}${tail}`);
      process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text}\n${stack ? `${stack}\n` : ''}`);
    },
  };
}

/** The same pipeline, with its warnings and notes going to the log. */
export function withLog(pipeline: ResolvedPipeline, log: Log): ResolvedPipeline {
  return withListener(pipeline, (hooks) =>
    hooks.message.tap('log', ({ scan, ...message }) => logMessage(log, scan.label, message)),
  );
}
