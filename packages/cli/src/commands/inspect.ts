import type { Command } from 'commander';
import { EXIT } from '../exit.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { print, printJson } from '../terminal/text.ts';
import { command, flag, type SettingFlags, withFlags } from './flags.ts';

interface InspectFlags extends SettingFlags, LogFlags {
  readonly json?: boolean;
}

export function inspectCommand(): Command {
  return withFlags(
    command('inspect', 'show what radar files hold: site, sweeps and fields', [
      'scan.h5',
      'scan.h5 --radar my-radar.yaml --json',
    ]).argument('<input...>', 'files, folders, archives or addresses, or - for stdin'),
    flag.settings(),
    flag.json(),
    flag.logging(),
  ).action(inspect);
}

async function inspect(inputs: readonly string[], flags: InspectFlags): Promise<void> {
  const { inspectScans } = await import('../inspect/inspect-scans.ts');
  const { contentLines } = await import('../inspect/content-lines.ts');
  const log = await openLog(flags);
  const scans: object[] = [];
  let shown = 0;
  // On a terminal the findings stand under the tables, and the log would show them twice.
  const logsFindings = flags.json === true || !(process.stdout.isTTY && process.stderr.isTTY);
  for await (const found of inspectScans(inputs, flags, log, logsFindings)) {
    if (found instanceof Error) {
      log.error({ stack: flags.verbose ? found.stack : undefined }, found.message);
      process.exitCode = EXIT.failed;
    } else if (flags.json) scans.push(found);
    else print(...(shown++ > 0 ? [''] : []), ...contentLines(found));
  }
  if (flags.json) printJson({ scans });
}
