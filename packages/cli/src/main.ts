import '@echosift/echosift/supply-library';
import * as z from 'zod';
import { EXIT } from './exit.ts';
import { runCommandLine } from './program.ts';
import { relaunchUnderCap } from './relaunch.ts';

let hasLostResults = false;

export async function main(words: readonly string[]): Promise<void> {
  // Each schema is used a few times at most, which is too few to repay compiling it.
  z.config({ jitless: true });
  // A log that cannot be written, as on a full disk, must not stop the work.
  process.stderr.on('error', () => {});
  process.stdout.on('error', reportLostResults);
  if (!(await relaunchUnderCap())) await runCommandLine(words);
}

/** The work goes on, but must not look like a success. A reader such as `head` may close the pipe, which is no fault. */
function reportLostResults(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE' || hasLostResults) return;
  hasLostResults = true;
  process.stderr.write(`error: cannot write to stdout: ${error.message}\n`);
  process.once('exit', (code) => {
    process.exitCode = code || EXIT.failed;
  });
}
