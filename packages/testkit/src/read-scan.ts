import { packingOf, type ReaderPlugin, type Sweep, type Volume } from '@echosift/core';
import { openSource } from '@echosift/core/engine';
import { parseWrittenOptions } from './options.ts';

export interface ReadResult extends Volume {
  readonly warnings: readonly string[];
}

/** Reads a whole file with one reader. Its I/Q can be used only inside `onSweep`, while the file is open. */
export async function readScan(
  reader: ReaderPlugin,
  path: string,
  { options = {}, onSweep }: { options?: object; onSweep?: (sweep: Sweep) => void | Promise<void> } = {},
): Promise<ReadResult> {
  const parsed = parseWrittenOptions(reader, options);
  const warnings: string[] = [];
  const source = await openSource(path);
  try {
    const warn = (message: string): unknown => warnings.push(message);
    const report = { warn, damage: warn, note: (): void => {} };
    const scan = await reader.open(source, parsed, report);
    try {
      const sweeps: Sweep[] = [];
      for await (const sweep of scan.sweeps) {
        for (const field of sweep.fields.values()) packingOf(field);
        await onSweep?.(sweep);
        sweeps.push(sweep);
      }
      return { info: scan.info, sweeps, warnings };
    } finally {
      scan.close?.();
    }
  } finally {
    source.close();
  }
}
