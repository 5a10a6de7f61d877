import '@echosift/echosift/supply-library';
import * as z from 'zod';
import { EXIT } from './exit.ts';
import { runCommandLine } from './program.ts';
import { relaunchUnderCap } from './relaunch.ts';

/** Just under the largest block by which glibc adjusts its thresholds. */
const LARGE_BLOCK_BYTES = 31 * 2 ** 20;

let hasLostResults = false;

export async function main(words: readonly string[]): Promise<void> {
  // Each schema is used a few times at most, which is too few to repay compiling it.
  z.config({ jitless: true });
  keepFreedMemory();
  // A log that cannot be written, as on a full disk, must not stop the work.
  process.stderr.on('error', () => {});
  process.stdout.on('error', reportLostResults);
  if (!(await relaunchUnderCap())) await runCommandLine(words);
}

/**
 * Once glibc has freed a block of this size, it keeps up to twice as much freed memory for reuse (see mallopt(3)).
 * Otherwise it gives each sweep's arrays back to the system, and the next sweep pays a page fault for every 4 KiB.
 * The block itself is never touched, and the first garbage collection frees it.
 */
function keepFreedMemory(): void {
  Buffer.allocUnsafeSlow(LARGE_BLOCK_BYTES);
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
