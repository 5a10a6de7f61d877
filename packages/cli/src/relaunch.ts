import { addressSpaceBytes } from '@echosift/runner/pool/memory-cap';
import { EXIT } from './exit.ts';

/** Without it V8 reserves 10 GiB of addresses around each thread's WebAssembly memory. */
const NO_GUARD_REGIONS = '--disable-wasm-trap-handler';
const RELAUNCHED = 'ECHOSIFT_RELAUNCHED';

/** Under a cap on addresses, runs the command in a Node that needs fewer. Returns whether it did. */
export async function relaunchUnderCap(): Promise<boolean> {
  if (process.env[RELAUNCHED]) endWithParent();
  if (addressSpaceBytes() === Number.POSITIVE_INFINITY || process.execArgv.includes(NO_GUARD_REGIONS))
    return false;
  if (!process.allowedNodeEnvironmentFlags.has(NO_GUARD_REGIONS)) return false;
  const { fork } = await import('node:child_process');
  const child = fork(process.argv[1], process.argv.slice(2), {
    execArgv: [...process.execArgv, NO_GUARD_REGIONS],
    // glibc would reserve 64 MiB for each of Node's own threads.
    env: { MALLOC_ARENA_MAX: '2', ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    const wasInterrupted = signal === 'SIGINT' || signal === 'SIGTERM';
    if (signal && !wasInterrupted)
      process.stderr.write(`error: ended by ${signal}; "ulimit -v" may leave too little memory\n`);
    process.exitCode = code ?? (wasInterrupted ? EXIT.interrupted : EXIT.failed);
  });
  return true;
}

/** SIGKILL cannot be handed on, but it closes the channel to the parent. */
function endWithParent(): void {
  delete process.env[RELAUNCHED];
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
}
