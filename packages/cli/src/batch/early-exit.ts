import { EXIT } from '../exit.ts';
import { printable } from '../terminal/text.ts';

/**
 * Without threads, a plugin that calls process.exit() ends the whole process. This names the scan, and
 * keeps the exit code from looking like success. The caller keeps the returned set of running scans.
 */
export function guardAgainstEarlyExit(): Set<string> {
  const runningLabels = new Set<string>();
  process.on('exit', (code) => {
    const [label] = runningLabels;
    if (label === undefined || code === EXIT.interrupted) return;
    process.stderr.write(
      `${printable(`error: ${label}: the process was ended before this scan was done`)}\n`,
    );
    process.exitCode = EXIT.failed;
  });
  return runningLabels;
}
