import type { Message, ScanHandle } from '../contracts/listener.ts';
import type { CallableHooks } from '../hooks.ts';

export function scanLabel(paths: readonly string[]): string {
  return paths.length > 1 ? `${paths[0]} (and ${paths.length - 1} more)` : (paths[0] ?? 'volume in memory');
}

/** Passes each distinct message about a scan to the hooks once. */
export function createScanHandle(paths: readonly string[], hooks: CallableHooks): ScanHandle {
  const reported = new Set<string>();
  const report = (level: Message['level'], text: string): void => {
    if (!reported.has(text)) hooks.message.call({ scan, level, text });
    reported.add(text);
  };
  const damageFound: string[] = [];
  const scan: ScanHandle = {
    label: scanLabel(paths),
    damageFound,
    damage(text): void {
      if (!damageFound.includes(text)) damageFound.push(text);
      report('warning', text);
    },
    warn: (text) => report('warning', text),
    note: (text) => report('note', text),
  };
  return scan;
}
