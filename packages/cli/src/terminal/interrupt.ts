import { stopTransfers } from '@echosift/runner/inputs/transfers';
import { EXIT } from '../exit.ts';

/** npm hands on the Ctrl-C that the terminal has sent already, so one press can arrive twice. */
const SAME_PRESS_MS = 500;

/** Aborts at the first Ctrl-C or SIGTERM, so that work can stop cleanly. A second one ends the process. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstMs: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      firstMs ??= performance.now();
      if (performance.now() - firstMs > SAME_PRESS_MS) process.exit(EXIT.interrupted);
      controller.abort();
      stopTransfers();
    });
  }
  return controller.signal;
}
