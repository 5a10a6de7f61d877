import * as z from 'zod';
import { runCommandLine } from './program.ts';
import { relaunchUnderCap } from './relaunch.ts';

export async function main(words: readonly string[]): Promise<void> {
  // Each schema is used a few times at most, which is too few to repay compiling it.
  z.config({ jitless: true });
  // A reader such as `head` may close the pipe; the work and its exit code still count.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  if (!(await relaunchUnderCap())) await runCommandLine(words);
}
