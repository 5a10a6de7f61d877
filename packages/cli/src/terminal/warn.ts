import { printable } from './text.ts';

/** For commands that keep no log. */
export function printWarning(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}
